// The stand-in's one kind of object, and its wire to the apps, which are processes of their own.
#pragma once

#include <ApplicationServices/ApplicationServices.h>

#include <atomic>
#include <string>
#include <vector>

namespace stand_in {

enum Type : CFTypeID {
  kNull,
  kString,
  kStyled,
  kArray,
  kBoolean,
  kNumber,
  kUrl,
  kData,
  kDictionary,
  kValue,
  kElement,
  kOther
};

// The numbers of an event. The text of a key follows them.
enum EventSlot { kType, kX, kY, kFlags, kCode, kClicks, kWheel, kSlots };

struct Object {
  explicit Object(Type type, bool counted = true);
  virtual ~Object();

  const Type type;
  const bool counted;
  std::atomic<int> references{1};
  std::string text;
  // An element's are its pid, its id and its timeout; an AXValue's its type and its content.
  std::vector<double> numbers;
  // Each is retained. A dictionary's are keys and values in turn.
  std::vector<CFTypeRef> items;
};

// Aborts on null, as Core Foundation does, and on an object of another type.
Object& Of(CFTypeRef ref);
Object& Of(CFTypeRef ref, Type type);
Object* Make(Type type, std::string text = "", std::vector<double> numbers = {}, bool counted = true);

template <class Ref>
Ref As(const Object* object) {
  return reinterpret_cast<Ref>(object);
}

// Both are in the file `counters-PID`, for the tests to read.
struct Counters {
  std::atomic<int32_t> live_objects, round_trips;
};
Counters& counters();

// A file of the folder that STAND_IN_DIR names.
std::string PathOf(const std::string& name);
std::string ReadFile(const std::string& path);
bool IsGranted(const char* permission);
int FrontPid();
std::vector<int> Pids();
// Who gets a click there.
int PidAt(double x, double y);

// JSON, with ["@element", pid, id], ["@value", type, …], ["@url", text] and ["@styled", text].
std::string Encode(CFTypeRef object);
Object* Decode(const char*& json);

// -1 if the app isn't listening.
int Connect(int pid);
// Sends [operation, arguments…] and gives the code and the value of the answer.
AXError Exchange(int socket, const std::string& request, double timeout_seconds, Object** value);
AXError Unpack(const std::string& answer, Object** value);
bool ReadLine(int socket, double timeout_seconds, std::string& line);

}  // namespace stand_in
