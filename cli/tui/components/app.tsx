import { Box, useApp } from 'ink';
import { type ReactNode, useEffect, useSyncExternalStore } from 'react';

import type { Session } from '../session.ts';
import { exportDialogOf } from '../state/exporting.ts';
import type { State } from '../state/state.ts';
import { isTooSmall, LEAST_SIZE } from '../text/layout.ts';
import { paragraph } from '../text/lines.ts';
import { CommandBar } from './command-bar.tsx';
import { ExportPanes } from './export-panes.tsx';
import { FiguresPane } from './figures-pane.tsx';
import { Footer } from './footer.tsx';
import { FormPane } from './form-pane.tsx';
import { HelpPane } from './help-pane.tsx';
import { type Output, OutputContext, Rows } from './rows.tsx';
import { VerdictBar } from './verdict-bar.tsx';
import { ViewPane } from './view-pane.tsx';

interface AppProps {
  readonly session: Pick<Session, 'subscribe' | 'snapshot'>;
  readonly output: Output;
}

export function App({ session, output }: AppProps): ReactNode {
  const state = useSyncExternalStore(session.subscribe, session.snapshot);

  const { exit } = useApp();
  useEffect(() => {
    if (state.left) exit();
  }, [state.left, exit]);

  return (
    <OutputContext value={output}>
      <Box flexDirection="column">
        <VerdictBar state={state} />
        {isTooSmall(state.size) ? <TooSmall state={state} /> : <Body state={state} />}
        <Footer state={state} />
      </Box>
    </OutputContext>
  );
}

function Body({ state }: { readonly state: State }): ReactNode {
  const dialog = exportDialogOf(state);
  const designer = (
    <>
      <Box flexDirection="column" flexShrink={0}>
        <FormPane state={state} />
        <FiguresPane state={state} />
      </Box>
      <ViewPane state={state} />
    </>
  );
  const other = state.dialog?.kind === 'help' ? <HelpPane state={state} /> : designer;
  return (
    <>
      <Box>{dialog ? <ExportPanes state={state} dialog={dialog} /> : other}</Box>
      <CommandBar state={state} />
    </>
  );
}

function TooSmall({ state: { size } }: { readonly state: State }): ReactNode {
  const text = `The terminal is too small: ${size.columns} by ${size.rows}. Make it at least ${LEAST_SIZE.columns} by ${LEAST_SIZE.rows}.`;
  return (
    <Rows lines={paragraph(text, size.columns, 'warning')} width={size.columns} height={Math.max(1, size.rows - 2)} />
  );
}
