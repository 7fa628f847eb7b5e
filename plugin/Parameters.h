#pragma once

#include "Project.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace needlework {

/** The release that added a parameter. Audio Units order parameters by it. */
enum Release { firstRelease = 1, secondRelease };

/** A setting as a host parameter. The value lives in the Session alone, so it acts without any audio. */
class SettingParameter final : public juce::RangedAudioParameter {
public:
  SettingParameter(Session& owner, Setting which, Release release);

  /** Sets a value in the setting's own unit, unrounded, and tells the host. */
  void setExactly(double value);

  float getValue() const override;
  void setValue(float position) override;
  float getDefaultValue() const override;
  int getNumSteps() const override;
  bool isDiscrete() const override { return spec.kind != SettingKind::number; }
  bool isBoolean() const override { return spec.kind == SettingKind::toggle; }
  juce::String getText(float position, int maxLength) const override;
  float getValueForText(const juce::String& text) const override;
  const juce::NormalisableRange<float>& getNormalisableRange() const override { return range; }

private:
  Session& session;
  const Setting setting;
  const SettingSpec& spec;
  const juce::StringArray choices;
  const juce::NormalisableRange<float> range;
};

/** A figure that hosts can read but not set, linear over -70 to +20. */
class ReadingParameter final : public juce::RangedAudioParameter {
public:
  ReadingParameter(const Session& owner, double Headline::*which, const char* id, const char* title,
                   const char* unit, Release release);

  /** Audio thread. The figure's position in the range, if it has moved since the last call. */
  std::optional<float> takeChange(const Headline& headline);

  float getValue() const override;
  void setValue(float) override {}
  float getDefaultValue() const override { return 0; }
  juce::String getText(float position, int maxLength) const override;
  float getValueForText(const juce::String& text) const override;
  const juce::NormalisableRange<float>& getNormalisableRange() const override { return range; }

private:
  float positionIn(const Headline& headline) const;

  const Session& session;
  double Headline::*const figure;
  const juce::NormalisableRange<float> range{-70, 20};
  /** No position at first, so that a host also hears of a reading that stays at none. */
  float published = -1;
};

/** Resets the measurement as it goes on. */
class ResetParameter final : public juce::AudioParameterBool {
public:
  explicit ResetParameter(Project& owner)
      : AudioParameterBool({"reset", secondRelease}, "Reset", false), project(owner) {}

  /** Goes on without resetting. */
  void restoreOn() {
    wasOn = true;
    static_cast<juce::AudioProcessorParameter*>(this)->setValue(1);
  }

private:
  void valueChanged(bool on) override {
    if (!wasOn.exchange(on) && on)
      project.requestReset();
  }

  Project& project;
  std::atomic<bool> wasOn{false};
};

} // namespace needlework
