const GOTOS = ['gotoAndPlay', 'gotoAndStop'] as const;
const WITHOUT_ARGUMENTS = ['play', 'stop', 'nextFrame', 'prevFrame', 'nextScene', 'prevScene'] as const;

/** A call that a frame script makes on its own clip. Frames count from 1. */
export type FrameCommand =
  | { readonly type: (typeof WITHOUT_ARGUMENTS)[number] }
  | { readonly type: (typeof GOTOS)[number]; readonly frame: number | string; readonly scene?: string };

export interface FrameScript {
  /** Those that run whatever the script's other code does. */
  readonly commands: readonly FrameCommand[];
  /** It has other code too, or code that cannot be read. */
  readonly skipped: boolean;
}

const isOneOf = <Name>(names: readonly Name[], name: unknown): name is Name => names.includes(name as Name);

/** What a call of a clip's method asks for; null for any other method, and for arguments that are not constants. */
export function commandOf(method: unknown, args: readonly unknown[]): FrameCommand | null {
  if (isOneOf(WITHOUT_ARGUMENTS, method)) return args.length === 0 ? { type: method } : null;
  const [frame, scene = null] = args;
  const isFrame = typeof frame === 'string' || (typeof frame === 'number' && Number.isFinite(frame));
  if (!isOneOf(GOTOS, method) || !isFrame || args.length > 2) return null;
  if (scene === null) return { type: method, frame };
  return typeof scene === 'string' ? { type: method, frame, scene } : null;
}
