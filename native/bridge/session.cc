#include "bridge/session.h"

#include <thread>
#include <utility>

#include "bridge/operations.h"

namespace axspec {

static constexpr size_t kMaxThreads = 32;
static constexpr size_t kMaxNotifications = 1024;

size_t Session::Likeness::operator()(const Notification& notification) const {
  return std::hash<std::string>()(notification.name) ^
         (notification.element ? notification.element->Hash() : 0);
}

bool Session::Likeness::operator()(const Notification& a, const Notification& b) const {
  return a.name == b.name &&
         (a.element && b.element ? a.element->Equals(*b.element) : a.element == b.element);
}

Session::Session(Settings settings, std::function<void()> wake)
    : settings_(std::move(settings)), wake_(std::move(wake)) {
  settings_.notify = [this](std::string name, ElementRef element) {
    Notice(std::move(name), std::move(element));
  };
}

void Session::Submit(uint64_t number, std::string operation, Value arguments) {
  const std::lock_guard lock(mutex_);
  jobs_.push_back({number, std::move(operation), std::move(arguments)});
  if (jobs_.size() > idle_ && threads_ < kMaxThreads) {
    std::thread([self = shared_from_this()] { self->Work(); }).detach();
    threads_++;
  }
  has_job_.notify_one();
}

Session::News Session::Take() {
  const std::lock_guard lock(mutex_);
  announced_ = false;
  queued_.clear();
  return std::exchange(news_, {});
}

void Session::Close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  jobs_.clear();
  news_ = {};
  has_job_.notify_all();
}

void Session::Work() {
  std::unique_lock lock(mutex_);
  while (true) {
    idle_++;
    has_job_.wait(lock, [&] { return closed_ || !jobs_.empty(); });
    idle_--;
    if (closed_) break;
    const Job job = std::move(jobs_.front());
    jobs_.pop_front();
    lock.unlock();
    Value answer = Run(job);
    lock.lock();
    if (closed_) break;
    news_.answers.emplace_back(job.number, std::move(answer));
    Announce();
  }
  const bool last = --threads_ == 0;
  lock.unlock();
  if (last) backend_.reset();
}

Value Session::Run(const Job& job) {
  try {
    {
      const std::lock_guard lock(backend_mutex_);
      if (!backend_) backend_ = MakeBackend(settings_);
    }
    return Dispatch(*backend_, job.operation, job.arguments);
  } catch (const Error& error) {
    return {error};
  } catch (const std::exception& error) {
    return {Error{"platform", "", error.what()}};
  }
}

void Session::Notice(std::string name, ElementRef element) {
  const std::lock_guard lock(mutex_);
  Notification notification{std::move(name), std::move(element)};
  if (closed_ || queued_.count(notification)) return;
  if (news_.notifications.size() < kMaxNotifications) {
    queued_.insert(notification);
    news_.notifications.push_back(std::move(notification));
  } else {
    news_.overflowed = true;
  }
  Announce();
}

void Session::Announce() {
  if (!std::exchange(announced_, true)) wake_();
}

}  // namespace axspec
