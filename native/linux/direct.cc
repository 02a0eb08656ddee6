#include "linux/direct.h"

#include "linux/attributes.h"

namespace axspec {

std::unique_ptr<Bus> ConnectDirectly(Bus& bus, const Accessible& app) {
  const Value reply = bus.Try(AtSpiCall(app, "Application", "GetApplicationBusAddress"));
  const auto* address = reply.If<std::string>();
  if (!address || address->rfind("unix:", 0) != 0 || address->find(';') != std::string::npos) return nullptr;
  try {
    auto direct = std::make_unique<Bus>(*address, Bus::Peer::kApp, bus.timeout_ms());
    direct->Ask(ReadRequestFor(app, "Role"));
    return direct;
  } catch (const Error& error) {
    // The socket of a sandboxed app is out of reach.
    if (error.kind == "setup") return nullptr;
    throw;
  }
}

std::shared_ptr<Bus> DirectReads::LineTo(const std::string& owner) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = lines_.find(owner); found != lines_.end()) return found->second;
  }
  std::shared_ptr<Bus> line = ConnectDirectly(bus_, Accessible(owner, kRootPath));
  const std::lock_guard lock(mutex_);
  return lines_.emplace(owner, std::move(line)).first->second;
}

std::optional<List> DirectReads::Exchange(const std::string& owner, std::vector<Message> requests) {
  const std::shared_ptr<Bus> line = LineTo(owner);
  try {
    if (line) return line->Exchange(std::move(requests));
  } catch (const Error& error) {
    if (error.kind != "setup") throw;
    const std::lock_guard lock(mutex_);
    lines_[owner] = nullptr;
  }
  return std::nullopt;
}

}  // namespace axspec
