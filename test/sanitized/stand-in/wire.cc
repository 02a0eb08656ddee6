#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "objects.h"

namespace stand_in {

std::string PathOf(const std::string& name) { return std::string(std::getenv("STAND_IN_DIR")) + "/" + name; }

std::string ReadFile(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  return content.str();
}

bool IsGranted(const char* permission) {
  return ReadFile(PathOf("denied")).find(permission) == std::string::npos;
}
int FrontPid() { return std::atoi(ReadFile(PathOf("front")).c_str()); }

std::string Encode(CFTypeRef ref) {
  const Object& object = Of(ref);
  std::ostringstream json;
  json.precision(17);
  switch (object.type) {
    case kBoolean:
      return object.text;
    case kNumber:
      json << object.numbers[0];
      break;
    case kUrl:
      json << "[\"@url\"," << Encode(object.items[0]) << "]";
      break;
    case kElement:
      json << "[\"@element\"," << object.numbers[0] << "," << object.numbers[1] << "]";
      break;
    case kString:
      json << '"';
      for (const char letter : object.text)
        json << (letter == '\n'                    ? "\\n"
                 : letter == '\t'                  ? "\\t"
                 : letter == '"' || letter == '\\' ? std::string{'\\', letter}
                                                   : std::string{letter});
      json << '"';
      break;
    default:
      json << (object.type == kValue ? "[\"@value\"" : "[");
      for (const double number : object.numbers) json << "," << number;
      for (size_t i = 0; i < object.items.size(); i++) json << (i ? "," : "") << Encode(object.items[i]);
      json << "]";
  }
  return json.str();
}

static Object* Untag(Object* array) {
  const std::string tag = array->items.empty() ? "" : Of(array->items[0]).text;
  const Type type = tag == "@element"  ? kElement
                    : tag == "@value"  ? kValue
                    : tag == "@url"    ? kUrl
                    : tag == "@styled" ? kStyled
                                       : kArray;
  if (type == kArray) return array;
  Object* object = Make(type);
  for (size_t i = 1; i < array->items.size(); i++) {
    if (type == kUrl || type == kStyled)
      object->items.push_back(CFRetain(array->items[i]));
    else
      object->numbers.push_back(Of(array->items[i], kNumber).numbers[0]);
  }
  CFRelease(array);
  return object;
}

Object* Decode(const char*& json) {
  for (const char* word : {"true", "false", "null"}) {
    if (std::strncmp(json, word, std::strlen(word)) == 0)
      return json += std::strlen(word), Make(*word == 'n' ? kNull : kBoolean, word);
  }
  if (*json == '"') {
    Object* string = Make(kString);
    for (json++; *json != '"'; json++)
      string->text += *json != '\\' ? *json : *++json == 'n' ? '\n' : *json == 't' ? '\t' : *json;
    return json++, string;
  }
  if (*json != '[') return Make(kNumber, "", {std::strtod(json, const_cast<char**>(&json))});
  Object* array = Make(kArray);
  for (json++; *json != ']'; json += *json == ',') array->items.push_back(Decode(json));
  return json++, Untag(array);
}

int Connect(int pid) {
  sockaddr_un address{AF_UNIX, {}};
  PathOf(std::to_string(pid) + ".socket").copy(address.sun_path, sizeof address.sun_path - 1);
  const int made = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  return connect(made, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0 ? made : (close(made), -1);
}

bool ReadLine(int socket, double timeout_seconds, std::string& line) {
  for (char buffer[4096]; line.empty() || line.back() != '\n';) {
    pollfd watched{socket, POLLIN, 0};
    if (poll(&watched, 1, static_cast<int>(timeout_seconds * 1000)) <= 0) return false;
    const ssize_t count = recv(socket, buffer, sizeof buffer, MSG_PEEK);
    if (count <= 0) return false;
    const auto* end = static_cast<const char*>(std::memchr(buffer, '\n', count));
    line.append(buffer, recv(socket, buffer, end ? end - buffer + 1 : count, 0));
  }
  return true;
}

AXError Exchange(int socket, const std::string& request, double timeout_seconds, Object** value) {
  counters().round_trips++;
  std::string line;
  const std::string whole = request + "\n";
  if (send(socket, whole.data(), whole.size(), MSG_NOSIGNAL) < 0 || !ReadLine(socket, timeout_seconds, line))
    return kAXErrorCannotComplete;
  return Unpack(line, value);
}

AXError Unpack(const std::string& line, Object** value) {
  const char* json = line.c_str();
  Object* answer = Decode(json);
  const auto code = static_cast<AXError>(static_cast<int>(Of(answer->items[0], kNumber).numbers[0]));
  if (value && code == kAXErrorSuccess) *value = &Of(CFRetain(answer->items[1]));
  CFRelease(answer);
  return code;
}

}  // namespace stand_in
