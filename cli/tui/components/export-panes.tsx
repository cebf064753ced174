import type { ReactNode } from 'react';
import { TARGET_NAMES } from '../../../src/target/targets.ts';
import type { ExportDialog, State } from '../state/state.ts';
import { underQuestion } from '../text/card.ts';
import { exportHead, exportPaneOf, TARGET_LIST_WIDTH } from '../text/export-head.ts';
import { span } from '../text/lines.ts';
import { pageOf, windowOf } from '../text/pages.ts';
import { around, indented, Pane } from './pane.tsx';

interface ExportProps {
  readonly state: State;
  readonly dialog: ExportDialog;
}

/** The targets, beside the very text that would be written. */
export function ExportPanes({ state, dialog }: ExportProps): ReactNode {
  const pane = exportPaneOf(state, dialog);
  const { lines, place } = windowOf(pageOf(state), state.scroll);
  const picked = TARGET_NAMES.indexOf(dialog.target);
  const targets = TARGET_NAMES.map((name, row) =>
    row === picked ? [span('▸', 'key'), span(name, 'picked')] : [span(` ${name}`)],
  );
  return (
    <>
      {dialog.kind === 'export' && (
        <Pane
          title={[span('Target', 'title')]}
          lines={around(targets, [picked, picked], pane.height - 2)}
          width={TARGET_LIST_WIDTH}
          height={pane.height}
        />
      )}
      <Pane
        title={[span(dialog.kind === 'save' ? 'Save the design' : `Export for ${dialog.target}`, 'title')]}
        lines={underQuestion(state, indented([...exportHead(state, dialog), ...lines]), pane)}
        caption={place}
        {...pane}
      />
    </>
  );
}
