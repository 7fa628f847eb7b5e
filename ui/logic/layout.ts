import * as v from 'valibot';

/** Each panel of the Meter view, and whether it shows until the user says otherwise. */
const SHOWN_AT_FIRST = { Needles: true, History: true, Bars: true, Peaks: false, Figures: true };

export type Panel = keyof typeof SHOWN_AT_FIRST;
export const PANELS = Object.keys(SHOWN_AT_FIRST) as Panel[];

const Shown = v.pipe(
  v.fallback(v.record(v.string(), v.boolean()), {}),
  v.transform((chosen): Record<Panel, boolean> => ({ ...SHOWN_AT_FIRST, ...chosen })),
);

const Version2 = v.object({
  version: v.literal(2),
  view: v.fallback(v.string(), 'meter'),
  shown: v.optional(Shown, {}),
  /** Null shows the whole programme. */
  historySeconds: v.fallback(v.nullable(v.pipe(v.number(), v.minValue(30), v.finite())), 60),
  /** Null is the display's own rate. */
  framesPerSecond: v.fallback(v.nullable(v.literal(30)), null),
});

const Version1 = v.pipe(
  v.looseObject({ version: v.literal(1), hidden: v.fallback(v.array(v.picklist(PANELS)), []) }),
  v.transform(({ hidden, ...rest }) =>
    v.parse(Version2, {
      ...rest,
      version: 2,
      shown: Object.fromEntries(hidden.map((name) => [name, false])),
    }),
  ),
);

/** How the user has arranged the editor; the stored document `layout`. */
export type Layout = v.InferOutput<typeof Version2>;

/** An arrangement is quickly made again, so one that cannot be read gives way to the default. */
export function parseLayout(text: string | null): Layout {
  const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), v.union([Version2, Version1])), text);
  return stored.success ? stored.output : v.parse(Version2, { version: 2 });
}
