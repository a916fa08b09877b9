/** What can be assigned to a member, private or not. Two setters take more than their getters give. */
type Accepted<Clip, Key extends string> =
  | (Clip & Record<string, unknown>)[Key]
  | (Key extends 'blendMode' ? number : Key extends 'filters' ? readonly unknown[] | null : never);

/** The keys whose values cannot be right. A `string` may be right where only some strings are. */
type WrongKeys<Clip, Values> = {
  [Key in keyof Values & string]: Values[Key] extends Accepted<Clip, Key> | undefined
    ? never
    : [Extract<Accepted<Clip, Key>, Values[Key]>] extends [never]
      ? Key
      : never;
}[keyof Values & string];

/** `any` stands for wrong: it is the one branch that the compiler leaves out where it cannot decide. */
type Verdict<Clip, Values> = Clip extends unknown
  ? Values extends unknown
    ? [WrongKeys<Clip, Values>] extends [never]
      ? 'right'
      : any // eslint-disable-line @typescript-eslint/no-explicit-any
    : never
  : never;

/**
 * Values that suit the clip's members of the same names, and any others. The verdict is looked up by index because,
 * for `this` and other type parameters, the compiler then goes by their constraints.
 */
export type InitialValues<Clip, Values> = Values &
  NoInfer<
    ({ right: unknown } & Record<number, { [Key in WrongKeys<Clip, Values>]: Accepted<Clip, Key> }>)[Verdict<
      Clip,
      Values
    >]
  >;
