#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <unordered_map>

#include "linux/message.h"

namespace axspec {

struct Descriptor {
  explicit Descriptor(int owned) : number(owned) {}
  Descriptor(const Descriptor&) = delete;
  ~Descriptor();
  const int number;
};

// A D-Bus connection with a thread of its own; one lock guards all use of it. Requests go out without waiting
// for each other's replies, and signals are handed on in their order among the replies.
class Bus {
 public:
  enum class Peer { kDaemon, kApp };
  enum class Await { kAll, kLast };
  using Follower = std::function<std::vector<Message>(size_t number, Value& reply)>;

  Bus(const std::string& address, Peer peer, int timeout_ms,
      std::function<void(DBusMessage*)> on_signal = nullptr);
  ~Bus();

  // A value or an error for each request; with kLast, null for those that are still unanswered.
  // Throws "hung" if no reply at all comes for the timeout.
  List Exchange(std::vector<Message> requests, Await await = Await::kAll);
  // Likewise, but each reply may bring more requests, which are numbered on. `follow` runs on the bus's
  // thread.
  List Follow(std::vector<Message> requests, Follower follow);
  // Sends the request, and runs `meanwhile` unless it is answered within the grace. Gives the reply, if it
  // has come by then. An empty reply is a null value.
  std::optional<Value> SendDuring(Message request, int grace_ms, const std::function<void()>& meanwhile);
  // Gives the reply's error as a value.
  Value Try(Message request);
  // Throws the reply's error too.
  Value Ask(Message request);

  int socket() const;
  int timeout_ms() const { return timeout_ms_; }

 private:
  struct Batch {
    std::vector<Message> requests;
    List replies;
    Await await;
    Follower follow = nullptr;
    size_t sent = 0, answered = 0;
    bool done = false;
    std::condition_variable ended{};
  };
  struct Closer {
    void operator()(DBusConnection* connection) const;
  };

  List Complete(Batch& batch);
  void Wake() const;
  void Forget(const Batch& batch);
  void Pump();
  void SendWaiting();
  dbus_uint32_t Queue(DBusMessage* message);
  void Receive(DBusMessage* message);

  std::unique_ptr<DBusConnection, Closer> connection_;
  const Descriptor wake_;
  const int timeout_ms_;
  const std::function<void(DBusMessage*)> on_signal_;
  std::mutex mutex_;
  std::condition_variable sent_;
  // libdbus would write each message by itself, and wake the other side for each. So it only reads.
  std::string outgoing_;
  dbus_uint32_t serial_ = 0;
  std::vector<Batch*> batches_;
  std::unordered_map<dbus_uint32_t, std::pair<Batch*, size_t>> awaited_;
  bool stopping_ = false, broken_ = false;
  std::thread thread_;
};

}  // namespace axspec
