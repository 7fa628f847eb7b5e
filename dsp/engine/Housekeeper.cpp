#include "Housekeeper.h"

#include "session/DiskJobs.h"
#include "session/Repeater.h"

#include <atomic>
#include <set>

namespace needlework {
namespace {

constexpr std::chrono::milliseconds roundInterval(100);
/** How long a disk may keep a session that is ending from its last rows. */
constexpr std::chrono::milliseconds lastRowsPatience(500);

} // namespace

struct Housekeeper::Charge {
  using Time = DiskJobs::Time;
  static constexpr Time notWriting = Time::max();

  Charge(Session& kept, std::function<void()> callback)
      : session(kept.share()), afterRound(std::move(callback)) {}

  void writeLogUnlessBusy() {
    if (Time expected = notWriting; !writingSince.compare_exchange_strong(expected, Time::clock::now()))
      return;
    session->writeLog();
    writingSince = notWriting;
  }

  const std::shared_ptr<Session> session;
  const std::function<void()> afterRound;
  std::atomic<Time> writingSince{notWriting};
};

class Housekeeper::Crew {
public:
  static std::shared_ptr<Crew> join(const std::shared_ptr<Charge>& charge) {
    static std::mutex creating;
    static std::weak_ptr<Crew> present;
    const std::lock_guard creatingLock(creating);
    auto crew = present.lock();
    if (!crew)
      present = crew = std::make_shared<Crew>();
    const std::lock_guard lock(crew->mutex);
    crew->charges.insert(charge);
    return crew;
  }

  void leave(const std::shared_ptr<Charge>& charge) {
    {
      const std::lock_guard lock(mutex);
      charges.erase(charge);
    }
    if (!charge->session->keepHistory())
      return;
    const auto endLog = [session = charge->session] {
      session->writeLog();
      // Closing the file may wait for the disk too.
      session->setLogFolder({});
      session->writeLog();
    };
    jobs.run(endLog, std::min(charge->writingSince.load(), Charge::Time::clock::now()) + lastRowsPatience);
  }

private:
  void round() {
    std::vector<std::weak_ptr<Charge>> due;
    {
      const std::lock_guard lock(mutex);
      for (const auto& charge : charges) {
        if (charge->session->keepHistory() && charge->writingSince.load() == Charge::notWriting)
          due.push_back(charge);
        charge->afterRound();
      }
    }
    // One job writes them all. Should it hang at one log, the next round's job passes that one by.
    if (!due.empty())
      jobs.run([logs = std::move(due)] {
        for (const auto& each : logs)
          if (const auto charge = each.lock())
            charge->writeLogUnlessBusy();
      });
  }

  std::mutex mutex;
  std::set<std::shared_ptr<Charge>> charges;
  DiskJobs jobs;
  Repeater rounds{roundInterval, [this] { round(); }};
};

Housekeeper::Housekeeper(Session& kept, std::function<void()> afterRound)
    : charge(std::make_shared<Charge>(kept, std::move(afterRound))), crew(Crew::join(charge)) {}

Housekeeper::~Housekeeper() {
  crew->leave(charge);
}

} // namespace needlework
