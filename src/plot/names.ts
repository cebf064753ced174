/** Apart from the charts, so that a command's help can list them without loading any. */
export const VIEW_NAMES = ['gain', 'passband', 'phase', 'delay', 'poles', 'step', 'impulse'] as const;
export type View = (typeof VIEW_NAMES)[number];

/** Whether the view's range and cursor are in seconds. The others' are in Hz. */
export function isOverTime(view: View): boolean {
  return view === 'step' || view === 'impulse';
}

export const SCALE_NAMES = ['log', 'linear'] as const;
export type Scale = (typeof SCALE_NAMES)[number];
