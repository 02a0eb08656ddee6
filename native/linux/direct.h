// The socket that some apps offer beside the bus.
#pragma once

#include <map>
#include <optional>

#include "linux/bus.h"

namespace axspec {

// Null if the app offers none.
std::unique_ptr<Bus> ConnectDirectly(Bus& bus, const Accessible& app);

// One lasting connection per app, for long batches of reads: it spares each message the daemon. Its replies
// are not in order with the app's signals, which stay on the bus.
class DirectReads {
 public:
  explicit DirectReads(Bus& bus) : bus_(bus) {}

  // Nothing if there is no such socket, or it has closed. The bus then tells why.
  std::optional<List> Exchange(const std::string& owner, std::vector<Message> requests);
  bool IsOffered(const std::string& owner) { return LineTo(owner) != nullptr; }

 private:
  std::shared_ptr<Bus> LineTo(const std::string& owner);

  Bus& bus_;
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<Bus>> lines_;
};

}  // namespace axspec
