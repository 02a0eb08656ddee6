// The socket that some apps offer beside the bus.
#pragma once

#include <deque>
#include <map>

#include "linux/bus.h"

namespace axspec {

class DirectLines {
 public:
  explicit DirectLines(Bus& bus) : bus_(bus) {}

  // Spares each message the daemon, so the replies are not in order with the app's signals. Without a socket,
  // or once it has closed, the requests are made anew for the bus.
  List Read(const std::string& owner, const std::function<List(Bus&)>& read);

  // A connection that has no request under way, or null if the app offers no socket.
  std::unique_ptr<Bus> TakeFree(const std::string& owner);
  // For a line whose request is over.
  void GiveBack(const std::string& owner, std::unique_ptr<Bus> line);
  // Keeps the line's socket open. If it closed while its request is in a modal dialog, the next key in that
  // dialog would deadlock GTK 3. Nothing tells when the request is over, so the latest ones are kept.
  void KeepOpen(const Bus& line);

 private:
  std::unique_ptr<Bus> Connect(const std::string& owner);
  std::shared_ptr<Bus> ReadingLine(const std::string& owner);

  Bus& bus_;
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<Bus>> reading_;
  std::map<std::string, std::unique_ptr<Bus>> free_;
  std::deque<Descriptor> kept_;
};

}  // namespace axspec
