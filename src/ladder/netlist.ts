import { type Arm, type Circuit, isGroup, type Network, type Part, partsOf } from './network.ts';

/** An inductor or capacitor in its place. */
export interface Element extends Part {
  /** Its kind and its arm's number, with a letter where the arm has several: `C1`, `L2b`. */
  readonly name: string;
  /** As in the SPICE netlist, where `0` is ground and `out` the load. */
  readonly nodes: readonly [string, string];
}

export const GROUND: string = '0';
export const OUTPUT: string = 'out';

/** The arms with each part named and connected. The source's resistor feeds the first node of the first part. */
export function wire(circuit: Circuit): Arm<Element>[] {
  const junctions = circuit.arms.filter(({ position }) => position === 'series').length;
  const junction = (count: number): string => (count === junctions ? OUTPUT : `n${count + 1}`);
  let passed = 0;
  return circuit.arms.map(({ position, network }, index) => {
    const from = junction(passed);
    return { position, network: wireArm(network, index + 1, from, position === 'shunt' ? GROUND : junction(++passed)) };
  });
}

function wireArm(whole: Network, number: number, start: string, end: string): Network<Element> {
  const letter = (index: number): string => String.fromCharCode('a'.charCodeAt(0) + index);
  let innerNodes = 0;
  const connect = (network: Network, from: string, to: string): Network<Element> => {
    if (!isGroup(network)) {
      const alike = partsOf(whole).filter(({ kind }) => kind === network.kind);
      const name = `${network.kind}${number}${alike.length > 1 ? letter(alike.indexOf(network)) : ''}`;
      return { name, ...network, nodes: [from, to] };
    }
    const { kind, members } = network;
    if (kind === 'parallel') return { kind, members: members.map((member) => connect(member, from, to)) };
    const nodes = [from, ...members.slice(1).map(() => `m${number}${letter(innerNodes++)}`), to];
    return { kind, members: members.map((member, index) => connect(member, nodes[index], nodes[index + 1])) };
  };
  return connect(whole, start, end);
}

/** `L2 ‖ C2`, with `+` for parts in series. */
export function spellNetwork(network: Network<Element>): string {
  if (!isGroup(network)) return network.name;
  const members = network.members.map((member) => (isGroup(member) ? `(${spellNetwork(member)})` : member.name));
  return members.join(network.kind === 'series' ? ' + ' : ' ‖ ');
}
