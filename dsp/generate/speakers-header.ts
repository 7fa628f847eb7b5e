import { SPEAKERS, type Speaker } from '../model/speakers.ts';

const KNOWN_TO_HOSTS = Object.values(SPEAKERS).filter(({ bit }) => bit !== undefined);

function speakerRow({ bit, role, beside }: Speaker): string {
  const others = beside?.speakers.map((name) => `1ULL << ${SPEAKERS[name]?.bit}`).join(' | ') ?? 0;
  return `    {1ULL << ${bit}, ${others}, Role::${role}, Role::${beside?.role ?? role}},`;
}

/** The speakers that a host can name. It takes JUCE as a template argument, since the engine has none. */
export const speakersHeader = (): string => `#pragma once

#include "Model.h"

namespace needlework {

struct SpeakerSpec {
  uint64_t mask, besideMask; ///< As in a VST3 speaker arrangement.
  Role role, roleBeside;
};

inline constexpr std::array<SpeakerSpec, ${KNOWN_TO_HOSTS.length}> speakerSpecs{{
${KNOWN_TO_HOSTS.map(speakerRow).join('\n')}
}};

/** In the order of \`speakerSpecs\`. */
template <class AudioChannelSet>
inline constexpr std::array<typename AudioChannelSet::ChannelType, speakerSpecs.size()> juceSpeakers{
${KNOWN_TO_HOSTS.map(({ juce = 'unknown' }) => `    AudioChannelSet::${juce},`).join('\n')}
};

} // namespace needlework
`;
