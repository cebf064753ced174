import { useEffect, useState } from 'react';

const TURNS = '|/-\\';
const TURN_MS = 120;

/** A character that turns while something is working. */
export function useSpinner(working: boolean): string {
  const [turn, setTurn] = useState(0);
  useEffect(() => {
    if (!working) return undefined;
    const timer = setInterval(() => setTurn((last) => last + 1), TURN_MS);
    return () => clearInterval(timer);
  }, [working]);
  return TURNS[turn % TURNS.length];
}
