#pragma once

#include <memory>
#include <string>
#include <vector>

namespace needlework {

class EditorFeed;
class Session;

/** One page's news of a session, starting from the whole. A session may have many. Control, as in Session. */
class Feed {
public:
  /** Each line is an EngineMessage of dsp/model/protocol.ts. */
  struct News {
    std::vector<std::string> lines;
    /** The `frames` message, to follow the lines. Empty while no meter moves. */
    std::string frames;
  };

  explicit Feed(Session& watched);
  ~Feed();
  Feed(const Feed&) = delete;
  Feed& operator=(const Feed&) = delete;

  /** Call at the display's rate. */
  News take();
  /** The user has changed something, so the next figures do not wait, even in silence. */
  void hurry();

private:
  Session& session;
  std::unique_ptr<EditorFeed> feed;
};

} // namespace needlework
