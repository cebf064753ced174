import type { ReactNode } from 'react';
import type { State } from '../state/state.ts';
import { layoutOf } from '../text/layout.ts';
import { span } from '../text/lines.ts';
import { pageOf, windowOf } from '../text/pages.ts';
import { indented, Pane } from './pane.tsx';

export function HelpPane({ state }: { readonly state: State }): ReactNode {
  const { lines, place } = windowOf(pageOf(state), state.scroll);
  return <Pane title={[span('Keys', 'title')]} lines={indented(lines)} caption={place} {...layoutOf(state).body} />;
}
