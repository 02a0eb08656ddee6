#include "linux/bus.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

namespace axspec {

// Enough to keep an app busy, and far below the daemon's limit of open calls.
static constexpr size_t kMaxInFlight = 2048;

void Bus::Closer::operator()(DBusConnection* connection) const {
  dbus_connection_close(connection);
  dbus_connection_unref(connection);
}

Descriptor::~Descriptor() { close(number); }

Bus::Bus(const std::string& address, Peer peer, int timeout_ms, std::function<void(DBusMessage*)> on_signal)
    : wake_{eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)},
      timeout_ms_(timeout_ms),
      on_signal_(std::move(on_signal)) {
  dbus_threads_init_default();
  DBusError problem = DBUS_ERROR_INIT;
  const std::unique_ptr<DBusError, decltype(&dbus_error_free)> owner(&problem, dbus_error_free);
  connection_.reset(dbus_connection_open_private(address.c_str(), &problem));
  if (!connection_)
    throw Error{"setup", problem.name, std::string("The D-Bus bus can't be reached: ") + problem.message};
  dbus_connection_set_exit_on_disconnect(connection_.get(), false);
  if (peer == Peer::kDaemon) {
    const Message hello = MethodCall({DBUS_SERVICE_DBUS, DBUS_PATH_DBUS}, DBUS_INTERFACE_DBUS, "Hello");
    Queue(hello.get());
  }
  thread_ = std::thread([this] { Pump(); });
}

Bus::~Bus() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  Wake();
  thread_.join();
}

int Bus::socket() const {
  int number = -1;
  dbus_connection_get_socket(connection_.get(), &number);
  return number;
}

void Bus::Wake() const { eventfd_write(wake_.number, 1); }

List Bus::Exchange(std::vector<Message> requests, Await await) {
  const size_t count = requests.size();
  Batch batch{std::move(requests), List(count), await};
  return Complete(batch);
}

List Bus::Follow(std::vector<Message> requests, Follower follow) {
  const size_t count = requests.size();
  Batch batch{std::move(requests), List(count), Await::kAll, std::move(follow)};
  return Complete(batch);
}

List Bus::Complete(Batch& batch) {
  if (batch.requests.empty()) return {};
  std::unique_lock lock(mutex_);
  batches_.push_back(&batch);
  SendWaiting();
  if (!outgoing_.empty()) Wake();
  size_t before;
  do {
    before = batch.answered;
    batch.ended.wait_for(lock, std::chrono::milliseconds(timeout_ms_), [&] { return batch.done || broken_; });
  } while (!batch.done && !broken_ && batch.answered > before);

  Forget(batch);
  if (batch.done) return std::move(batch.replies);
  if (broken_) throw Error{"setup", DBUS_ERROR_DISCONNECTED, "The accessibility bus has died."};
  throw Error{"hung", DBUS_ERROR_TIMEOUT, "The app does not answer."};
}

std::optional<Value> Bus::SendDuring(Message request, int grace_ms, const std::function<void()>& meanwhile) {
  Batch batch{{}, List(1), Await::kAll};
  batch.requests.push_back(std::move(request));
  std::unique_lock lock(mutex_);
  batches_.push_back(&batch);
  SendWaiting();
  if (!outgoing_.empty()) Wake();
  std::exception_ptr failure;
  // A long request takes the thread several writes.
  sent_.wait_for(lock, std::chrono::milliseconds(timeout_ms_), [&] { return broken_ || outgoing_.empty(); });
  const bool answered = grace_ms > 0 && batch.ended.wait_for(lock, std::chrono::milliseconds(grace_ms),
                                                             [&] { return batch.done; });
  lock.unlock();
  try {
    if (!answered) meanwhile();
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  Forget(batch);
  if (failure) std::rethrow_exception(failure);
  if (!batch.done) return std::nullopt;
  return std::move(batch.replies[0]);
}

void Bus::Forget(const Batch& batch) {
  batches_.erase(std::find(batches_.begin(), batches_.end(), &batch));
  for (auto entry = awaited_.begin(); batch.answered < batch.replies.size() && entry != awaited_.end();) {
    entry = entry->second.first == &batch ? awaited_.erase(entry) : std::next(entry);
  }
}

Value Bus::Try(Message request) {
  std::vector<Message> requests;
  requests.push_back(std::move(request));
  return std::move(Exchange(std::move(requests))[0]);
}

Value Bus::Ask(Message request) {
  Value reply = Try(std::move(request));
  if (const Error* error = reply.If<Error>()) throw *error;
  return reply;
}

void Bus::SendWaiting() {
  for (Batch* batch : batches_) {
    for (; batch->sent < batch->requests.size() && batch->sent - batch->answered < kMaxInFlight;
         batch->sent++) {
      const Message request = std::move(batch->requests[batch->sent]);
      awaited_[Queue(request.get())] = {batch, batch->sent};
    }
  }
  if (outgoing_.empty() || !dbus_connection_get_is_authenticated(connection_.get())) return;
  // A connection that is lost is noticed by the next read.
  const ssize_t written = send(socket(), outgoing_.data(), outgoing_.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
  if (written > 0) outgoing_.erase(0, static_cast<size_t>(written));
  if (outgoing_.empty()) sent_.notify_all();
}

dbus_uint32_t Bus::Queue(DBusMessage* message) {
  if (++serial_ == 0) serial_++;
  dbus_message_set_serial(message, serial_);
  char* bytes = nullptr;
  int length = 0;
  if (dbus_message_marshal(message, &bytes, &length)) outgoing_.append(bytes, static_cast<size_t>(length));
  dbus_free(bytes);
  return serial_;
}

void Bus::Receive(DBusMessage* message) {
  if (dbus_message_get_type(message) == DBUS_MESSAGE_TYPE_SIGNAL) {
    if (on_signal_) on_signal_(message);
    return;
  }
  const auto found = awaited_.find(dbus_message_get_reply_serial(message));
  if (found == awaited_.end()) return;
  const auto [batch, index] = found->second;
  awaited_.erase(found);
  batch->replies[index] = Decode(message);
  if (batch->follow) {
    for (Message& next : batch->follow(index, batch->replies[index]))
      batch->requests.push_back(std::move(next));
    batch->replies.resize(batch->requests.size());
  }
  const size_t count = batch->replies.size();
  if (++batch->answered == count || (batch->await == Await::kLast && index + 1 == count)) {
    batch->done = true;
    batch->ended.notify_one();
  }
}

void Bus::Pump() {
  DBusConnection* connection = connection_.get();
  const int number = socket();
  std::unique_lock lock(mutex_);
  while (!stopping_ && dbus_connection_get_is_connected(connection)) {
    dbus_connection_read_write(connection, 0);
    while (const Message message{dbus_connection_pop_message(connection)}) Receive(message.get());
    SendWaiting();
    if (!dbus_connection_get_is_connected(connection)) break;
    if (dbus_connection_get_dispatch_status(connection) == DBUS_DISPATCH_DATA_REMAINS) continue;
    // Until it is authenticated, libdbus doesn't tell when it has something to write.
    const bool ready = dbus_connection_get_is_authenticated(connection);
    const short wanted = POLLIN | (ready && !outgoing_.empty() ? POLLOUT : 0);
    pollfd watched[] = {{number, wanted, 0}, {wake_.number, POLLIN, 0}};
    lock.unlock();
    poll(watched, 2, ready ? -1 : 1);
    eventfd_t wakes;
    if (watched[1].revents) eventfd_read(wake_.number, &wakes);
    lock.lock();
  }
  // The last message is libdbus's own signal that the connection is lost.
  while (const Message message{dbus_connection_pop_message(connection)}) Receive(message.get());
  broken_ = true;
  sent_.notify_all();
  for (Batch* batch : batches_) batch->ended.notify_one();
}

}  // namespace axspec
