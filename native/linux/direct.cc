#include "linux/direct.h"

#include <fcntl.h>

#include "linux/attributes.h"

namespace axspec {

// Each takes one of the app's 1,024 file descriptors.
static constexpr size_t kMaxKept = 200;

std::unique_ptr<Bus> DirectLines::Connect(const std::string& owner) {
  const Accessible app(owner, kRootPath);
  const Value reply = bus_.Try(AtSpiCall(app, "Application", "GetApplicationBusAddress"));
  const auto* address = reply.If<std::string>();
  if (!address || address->rfind("unix:", 0) != 0 || address->find(';') != std::string::npos) return nullptr;
  try {
    auto line = std::make_unique<Bus>(*address, Bus::Peer::kApp, bus_.timeout_ms());
    line->Ask(ReadRequestFor(app, "Role"));
    return line;
  } catch (const Error& error) {
    // The socket of a sandboxed app is out of reach.
    if (error.kind == "setup") return nullptr;
    throw;
  }
}

std::shared_ptr<Bus> DirectLines::ReadingLine(const std::string& owner) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = reading_.find(owner); found != reading_.end()) return found->second;
  }
  std::shared_ptr<Bus> line = Connect(owner);
  const std::lock_guard lock(mutex_);
  return reading_.emplace(owner, std::move(line)).first->second;
}

List DirectLines::Read(const std::string& owner, const std::function<List(Bus&)>& read) {
  const auto line = ReadingLine(owner);
  try {
    if (line) return read(*line);
  } catch (const Error& error) {
    if (error.kind != "setup") throw;
    const std::lock_guard lock(mutex_);
    reading_[owner] = nullptr;
  }
  return read(bus_);
}

std::unique_ptr<Bus> DirectLines::TakeFree(const std::string& owner) {
  // An app that has no line for reading has none for changes either.
  if (!ReadingLine(owner)) return nullptr;
  {
    const std::lock_guard lock(mutex_);
    if (auto line = std::move(free_[owner])) return line;
  }
  return Connect(owner);
}

void DirectLines::GiveBack(const std::string& owner, std::unique_ptr<Bus> line) {
  const std::lock_guard lock(mutex_);
  free_[owner] = std::move(line);
}

void DirectLines::KeepOpen(const Bus& line) {
  const std::lock_guard lock(mutex_);
  kept_.emplace_back(fcntl(line.socket(), F_DUPFD_CLOEXEC, 0));
  if (kept_.size() > kMaxKept) kept_.pop_front();
}

}  // namespace axspec
