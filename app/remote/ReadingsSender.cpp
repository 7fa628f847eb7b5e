#include "remote/ReadingsSender.h"

namespace needlework::app {
namespace {

/** Stands for no reading, since many receivers cannot take an infinity. */
constexpr double oscSilenceDb = -200;

osc::Argument oscLevel(double db) {
  return static_cast<float>(std::max(oscSilenceDb, db));
}

osc::Argument oscFlag(bool on) {
  return std::int32_t{on ? 1 : 0};
}

} // namespace

ReadingsSender::ReadingsSender(Session& meter, juce::String host, int port)
    : session(meter), targetHost(std::move(host)), targetPort(port) {
  keepToSelf(socket);
  if (const auto earlier = session.raisedAlarms().latest; !earlier.empty())
    lastAlarm = earlier.rbegin()->first;
}

void ReadingsSender::send(bool deviceHasProblem) {
  const auto headline = session.headline();
  send("momentary", {oscLevel(headline.momentaryLufs)});
  send("shortTerm", {oscLevel(headline.shortTermLufs)});
  send("integrated", {oscLevel(headline.integratedLufs)});
  send("truePeak", {oscLevel(headline.maxTruePeakDbtp)});
  send("programme", {session.programmeName()});
  send("paused", {oscFlag(session.get(Setting::paused) > 0)});
  send("slot", {std::string(session.get(Setting::slot) > 0 ? "B" : "A")});
  send("alarm/device", {oscFlag(deviceHasProblem)});
  sendAlarms();
}

void ReadingsSender::sendAlarms() {
  std::array<bool, alarmKindNames.size()> isOn{};
  for (const auto& [number, alarm] : session.raisedAlarms().latest) {
    const auto kind = static_cast<size_t>(alarm.kind);
    const bool isNew = number > lastAlarm;
    isOn[kind] = isOn[kind] || isNew || alarm.lasts;
    if (isNew)
      send("raised", {std::string(alarmKindNames[kind]), oscLevel(alarm.highest.value_or(oscSilenceDb))});
    lastAlarm = std::max(lastAlarm, number);
  }
  for (size_t kind = 0; kind < isOn.size(); ++kind)
    send("alarm/" + std::string(alarmKindNames[kind]), {oscFlag(isOn[kind])});
}

void ReadingsSender::send(std::string_view name, std::vector<osc::Argument> arguments) {
  const auto packet = osc::encode({std::string(oscRoot).append(name), std::move(arguments)});
  socket.write(targetHost, targetPort, packet.data(), static_cast<int>(packet.size()));
}

} // namespace needlework::app
