import { ChebyError } from '../../../src/error.ts';
import type { Input } from '../../filter/job.ts';
import { truncated } from './refusals.ts';

export type Source = Pick<Input, 'name' | 'size' | 'position' | 'read'>;

export interface Chunk {
  readonly id: string;
  readonly body: Buffer;
}

export interface ChunkHeader {
  readonly id: string;
  readonly length: number;
}

export const HEADER_BYTES: number = 8;
/** Chunks other than the samples are held in memory. */
const MAX_HELD_BYTES = 64_000_000;
const MAX_CHUNKS = 10_000;

/** Reads the chunks around the samples, one after another. */
export class ChunkReader {
  private readonly source: Source;
  private heldBytes = 0;
  private count = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** Up to `length` bytes: fewer only at the end. */
  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, await this.source.read(bytes));
  }

  /** The bytes where a header should be, after a chunk of the given length. An odd one is padded, by most writers. */
  async next(previousLength: number): Promise<Buffer> {
    const bytes = await this.take(HEADER_BYTES);
    if (previousLength % 2 === 0 || /^[a-z][\w ]{3}/i.test(bytes.toString('latin1'))) return bytes;
    return Buffer.concat([bytes.subarray(1), await this.take(1)]);
  }

  async body({ id, length }: ChunkHeader): Promise<Chunk> {
    const { name, size = Infinity, position } = this.source;
    const cut = (): ChebyError => truncated(name, `it ends inside its "${id}" chunk`);
    if (length > size - position) throw cut();
    this.heldBytes += length;
    if (this.heldBytes > MAX_HELD_BYTES || ++this.count > MAX_CHUNKS) {
      const problem = `Beside its samples, ${name} is over the limit of ${MAX_CHUNKS} chunks or ${MAX_HELD_BYTES / 1e6} MB.`;
      throw new ChebyError('limit', 'file', `${problem} Strip them: sox FILE stripped.wav`);
    }
    const body = await this.take(length);
    if (body.length < length) throw cut();
    return { id, body };
  }
}

/** Nothing, if the bytes cannot be a chunk's header. */
export function parseHeader(bytes: Buffer): ChunkHeader | undefined {
  const id = bytes.toString('latin1', 0, 4);
  return bytes.length === HEADER_BYTES && /^[ -~]{4}$/.test(id) ? { id, length: bytes.readUInt32LE(4) } : undefined;
}

export function headerBytes({ id, length }: ChunkHeader): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES, id, 'latin1');
  bytes.writeUInt32LE(length, 4);
  return bytes;
}

export function chunkBytes({ id, body }: Chunk): Buffer {
  return Buffer.concat([headerBytes({ id, length: body.length }), body, Buffer.alloc(body.length % 2)]);
}

export function padded(length: number): number {
  return length + (length % 2);
}
