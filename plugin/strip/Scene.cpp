#include "strip/Scene.h"

#include "bridge/Json.h"
#include "strip/Look.h"

#include <cmath>

namespace needlework::strip {
namespace {

constexpr juce::juce_wchar minusSign = 0x2212, dash = 0x2013;

/** Limits and the trim count to the hundredth, as they do in the editor. */
long hundredths(double level) {
  return std::lround(level * 100);
}

bool isSlotB(const Session& session) {
  return session.get(Setting::slot) != 0;
}

bool showsEbuMomentary(const Session& session) {
  const double source = session.get(isSlotB(session) ? Setting::bSource : Setting::aSource);
  const double windowMs = session.get(isSlotB(session) ? Setting::bAttackMs : Setting::aAttackMs);
  const auto& ebu = look().ebu;
  return source == ebu.source || (source == ebu.customSource && std::round(windowMs) == ebu.windowMs);
}

/** So that the figure of a template or a copied track is not taken for today's. */
Mark savedMark(std::optional<double> endedAt) {
  if (!endedAt)
    return {"Saved", "Saved"};
  return {"Saved " + juce::Time(std::llround(*endedAt * 1000)).formatted("%Y-%m-%d"), "Saved"};
}

std::vector<Mark> marksOf(const Scene& scene, const Project& project, const Figures& figures) {
  const Session& session = project.session;
  std::vector<Mark> marks;
  if (const double trimDb = session.get(Setting::trimDb); hundredths(trimDb) != 0) {
    const auto gain = levelText(trimDb, true, hundredths(trimDb) % 10 == 0 ? 1 : 2) + " dB";
    marks.push_back({"Trim " + gain, gain});
  }
  if (scene.isPaused)
    marks.push_back({"Paused", ""}); // Its button is lit too.
  else if (!figures.running)
    marks.push_back({"Stopped", "Stopped"});
  else if (scene.isStarved)
    marks.push_back({"No audio", "No audio"});
  if (figures.gapSeconds > 0)
    marks.push_back({"Gap", "Gap"});
  if (const auto stored = project.stored(); stored && !stored->isOnOffer)
    marks.push_back(savedMark(stored->summary.endedAt));

  const bool isDualMono = session.get(Setting::dualMono) != 0 &&
                          std::count(scene.channels.begin(), scene.channels.end(), Role::M) > 0;
  if (!scene.isEbuMomentary || isDualMono || hundredths(scene.targetLufs - look().ebu.targetLufs) != 0)
    marks.push_back({"Not EBU Mode", "Not EBU"});
  return marks;
}

juce::String faultIn(const Glance::Status& status) {
  if (!status.logProblem.empty())
    return "On-air log: " + fromUtf8(status.logProblem);
  if (status.figures.droppedFrames > 0)
    return "Samples were not measured: the machine stalled.";
  return status.figures.invalidSamples > 0 ? "Invalid samples were measured as silence." : "";
}

} // namespace

juce::String Scene::text(double lufs) const {
  if (lufs < lowestReadingDb)
    return juce::String::charToString(dash) + "." + juce::String::charToString(dash);
  return levelText(isRelative ? lufs - targetLufs : lufs, true);
}

Scene sceneOf(const Project& project, const Glance::Status& status, bool isStarved) {
  const Session& session = project.session;
  const Limits limits = session.limits();
  Scene scene;
  scene.warning = faultIn(status);
  scene.isPaused = session.get(Setting::paused) != 0;
  scene.canUndoReset = status.figures.canUndoReset;
  scene.isStarved = isStarved;
  scene.isOver = hundredths(status.figures.truePeak - limits.maxTruePeakDbtp) > 0;
  scene.channels = status.format.channels;
  scene.face = static_cast<size_t>(session.get(Setting::vuFace));
  scene.referenceDbfs = session.get(Setting::vuReferenceDbfs);
  scene.scale = static_cast<size_t>(session.get(Setting::scale));
  scene.isRelative = session.get(Setting::unit) == 0;
  scene.isEbuMomentary = showsEbuMomentary(session);
  scene.targetLufs = limits.targetLufs;
  scene.toleranceLu = limits.toleranceLu.value_or(0);
  scene.marks = marksOf(scene, project, status.figures);
  return scene;
}

size_t activeBallistics(const Session& session) {
  return ballisticsCount - (isSlotB(session) ? 1 : 2);
}

juce::String levelText(double level, bool isSigned, int decimals) {
  juce::String digits(std::abs(level), decimals);
  if (!digits.containsAnyOf("123456789"))
    return digits;
  return (level < 0 ? juce::String::charToString(minusSign) : juce::String(isSigned ? "+" : "")) + digits;
}

} // namespace needlework::strip
