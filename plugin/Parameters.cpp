#include "Parameters.h"

#include <algorithm>
#include <cmath>

namespace needlework {
namespace {

double toPosition(const SettingSpec& spec, double value) {
  const double within = std::clamp(value, spec.min, spec.max);
  return spec.logarithmic ? std::log(within / spec.min) / std::log(spec.max / spec.min)
                          : (within - spec.min) / (spec.max - spec.min);
}

/** A position is only a float, so rounding to hundredths is what makes -23 come back as -23. */
double toValue(const SettingSpec& spec, double position) {
  const double within = std::clamp(position, 0.0, 1.0);
  const double value = spec.logarithmic ? spec.min * std::pow(spec.max / spec.min, within)
                                        : spec.min + within * (spec.max - spec.min);
  const double stepsPerUnit = spec.kind == SettingKind::number ? 100 : 1;
  return std::round(value * stepsPerUnit) / stepsPerUnit + 0.0; // The sum turns -0 into 0.
}

juce::NormalisableRange<float> rangeOf(const SettingSpec& spec) {
  juce::NormalisableRange<float> range(
      static_cast<float>(spec.min), static_cast<float>(spec.max),
      [&spec](float, float, float position) { return static_cast<float>(toValue(spec, position)); },
      [&spec](float, float, float value) { return static_cast<float>(toPosition(spec, value)); });
  range.interval = spec.kind == SettingKind::number ? 0 : 1;
  return range;
}

/** Reads "-23", "-23 LUFS", and the same with a true minus sign or a decimal comma. */
std::optional<double> parseNumber(const juce::String& text) {
  constexpr juce::juce_wchar minusSign = 0x2212;
  if (!text.containsAnyOf("0123456789"))
    return std::nullopt;
  return text.trim().replaceCharacter(minusSign, '-').replaceCharacter(',', '.').getDoubleValue();
}

juce::String shortened(const juce::String& text, int maxLength) {
  return maxLength > 0 ? text.substring(0, maxLength) : text;
}

const SettingSpec& specOf(Setting setting) {
  return settingSpecs[static_cast<size_t>(setting)];
}

} // namespace

SettingParameter::SettingParameter(Session& owner, Setting which, Release release)
    : RangedAudioParameter({specOf(which).id, release}, specOf(which).name,
                           juce::AudioProcessorParameterWithIDAttributes().withLabel(specOf(which).unit)),
      session(owner), setting(which), spec(specOf(which)),
      choices(juce::StringArray::fromTokens(spec.choices, "|", "")), range(rangeOf(spec)) {}

void SettingParameter::setExactly(double value) {
  session.set(setting, isDiscrete() ? std::round(value) : value);
  sendValueChangedMessageToListeners(getValue());
}

float SettingParameter::getValue() const {
  return static_cast<float>(toPosition(spec, session.get(setting)));
}

void SettingParameter::setValue(float position) {
  // A host that echoes the position must not round the value that it came from.
  if (position != getValue())
    session.set(setting, toValue(spec, position));
}

float SettingParameter::getDefaultValue() const {
  return static_cast<float>(toPosition(spec, spec.initial));
}

int SettingParameter::getNumSteps() const {
  return isDiscrete() ? choices.size() : juce::AudioProcessor::getDefaultNumParameterSteps();
}

juce::String SettingParameter::getText(float position, int maxLength) const {
  const double value = toValue(spec, position);
  if (isDiscrete())
    return shortened(choices[juce::roundToInt(value)], maxLength);
  const juce::String hundredths(value, 2);
  return shortened(hundredths.endsWithChar('0') ? hundredths.dropLastCharacters(1) : hundredths, maxLength);
}

float SettingParameter::getValueForText(const juce::String& text) const {
  if (isDiscrete()) {
    const int choice = choices.indexOf(text.trim(), true);
    return choice < 0 ? getValue() : static_cast<float>(toPosition(spec, choice));
  }
  const auto value = parseNumber(text);
  return value ? static_cast<float>(toPosition(spec, *value)) : getValue();
}

ReadingParameter::ReadingParameter(const Session& owner, double Headline::*which, const char* id,
                                   const char* title, const char* unit, Release release)
    : RangedAudioParameter({id, release}, title,
                           juce::AudioProcessorParameterWithIDAttributes()
                               .withLabel(unit)
                               .withCategory(outputMeter)
                               .withAutomatable(false)),
      session(owner), figure(which) {}

std::optional<float> ReadingParameter::takeChange(const Headline& headline) {
  const float position = positionIn(headline);
  if (std::exchange(published, position) == position)
    return std::nullopt;
  return position;
}

float ReadingParameter::getValue() const {
  return positionIn(session.headline());
}

juce::String ReadingParameter::getText(float position, int maxLength) const {
  return shortened(position > 0 ? juce::String(range.convertFrom0to1(position), 1) : "-inf", maxLength);
}

float ReadingParameter::getValueForText(const juce::String& text) const {
  return range.convertTo0to1(
      range.snapToLegalValue(static_cast<float>(parseNumber(text).value_or(range.start))));
}

float ReadingParameter::positionIn(const Headline& headline) const {
  return range.convertTo0to1(range.snapToLegalValue(static_cast<float>(headline.*figure)));
}

} // namespace needlework
