import { ChebyError } from '../../../src/error.ts';

export const CONVERT: string = 'Convert it first: ffmpeg -i FILE converted.wav';

export function truncated(name: string, evidence: string): ChebyError {
  return new ChebyError('file', 'file', `${name} is truncated: ${evidence}. Copy or export it again.`);
}

export function damaged(name: string, evidence: string, remedy: string = 'Export it again.'): ChebyError {
  return new ChebyError('file', 'file', `${name} is a damaged WAV file: ${evidence}. ${remedy}`);
}
