import { memo } from 'react';
import { cardFace, type FaceChoice, type Shape } from './vu-card.ts';
import { CARD } from './vu-scale.ts';

function Print({ shape }: { shape: Shape }) {
  if (shape.kind === 'stroke')
    return <path d={shape.path} fill="none" stroke={shape.colour} strokeWidth={shape.width} />;
  if (shape.kind === 'disc')
    return <circle className="vu-hub" cx={shape.x} cy={shape.y} r={shape.radius} fill={shape.colour} />;
  const text = (
    <text
      className={shape.part && `vu-${shape.part}`}
      transform={`translate(${shape.x} ${shape.y}) rotate(${shape.degrees})`}
      y={shape.drop}
      fontSize={shape.size}
      fontWeight={shape.weight}
      letterSpacing={shape.spacing}
      textAnchor={shape.align}
      fill={shape.colour}
    >
      {shape.text}
    </text>
  );
  return shape.part === 'numeral' ? <g>{text}</g> : text;
}

export const VuFace = memo((choice: FaceChoice) => (
  <svg
    className="vu-face"
    viewBox={`0 0 ${CARD.width} ${CARD.height}`}
    preserveAspectRatio="xMinYMin slice"
    aria-hidden="true"
  >
    {[...cardFace(choice).entries()].map(([index, shape]) => (
      <Print key={index} shape={shape} />
    ))}
  </svg>
));
