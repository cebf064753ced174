/** An inductor in henries, or a capacitor in farads. */
export interface Part {
  readonly kind: 'L' | 'C';
  readonly value: number;
}

export interface Group<Leaf extends Part = Part> {
  readonly kind: 'series' | 'parallel';
  readonly members: readonly Network<Leaf>[];
}

/** A lossless two-terminal network. */
export type Network<Leaf extends Part = Part> = Leaf | Group<Leaf>;

/** A branch of a ladder: along the signal's path, or across it. */
export interface Arm<Leaf extends Part = Part> {
  readonly position: 'series' | 'shunt';
  readonly network: Network<Leaf>;
}

/** A doubly terminated ladder, from the source to the load. Resistances are in ohms. */
export interface Circuit {
  readonly sourceResistance: number;
  readonly loadResistance: number;
  readonly arms: readonly Arm[];
}

export function isGroup<Leaf extends Part>(network: Network<Leaf>): network is Group<Leaf> {
  return 'members' in network;
}

/** A group within one of its own kind is merged into it. */
export function grouped(kind: Group['kind'], members: readonly Network[]): Network {
  return {
    kind,
    members: members.flatMap((member) => (isGroup(member) && member.kind === kind ? member.members : [member])),
  };
}

export function partsOf<Leaf extends Part>(network: Network<Leaf>): Leaf[] {
  return isGroup(network) ? network.members.flatMap(partsOf) : [network];
}

/** In ohms, at ω rad/s. */
export function reactanceOf(network: Network, omega: number): number {
  if (!isGroup(network)) return network.kind === 'L' ? omega * network.value : -1 / (omega * network.value);
  const reactances = network.members.map((member) => reactanceOf(member, omega));
  return network.kind === 'series'
    ? reactances.reduce((sum, reactance) => sum + reactance, 0)
    : 1 / reactances.reduce((sum, reactance) => sum + 1 / reactance, 0);
}
