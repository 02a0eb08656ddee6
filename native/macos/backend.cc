// The macOS back end, on the C APIs of Accessibility and Quartz.
#include "backend.h"

#include <chrono>

#include "macos/input.h"
#include "macos/observer.h"
#include "macos/system.h"

namespace axspec {
namespace {

// Not one of AX's: the process that an element belongs to, which for a hosted plug-in is not its window's.
constexpr char kPidAttribute[] = "pid";

pid_t PidOf(const Element& element) {
  pid_t pid = 0;
  AXUIElementGetPid(AxElement::Of(element), &pid);
  return pid;
}

template <class T>
std::vector<T> ItemsOf(const Value& list) {
  std::vector<T> items;
  for (const Value& item : list.If<List>() ? list.As<List>() : List()) {
    if (item.If<T>()) items.push_back(item.As<T>());
  }
  return items;
}

class MacBackend : public Backend {
 public:
  explicit MacBackend(Settings settings)
      : settings_(std::move(settings)), seconds_(static_cast<float>(settings_.timeout_ms) / 1000) {}

  // A timeout on this element would hold for the whole process, so it keeps the system's own.
  ElementRef System() override {
    return std::make_shared<AxElement>(Owned(AXUIElementCreateSystemWide()), 0);
  }

  std::vector<AppInfo> Apps() override { return RunningApps(seconds_); }

  ElementRef ElementAt(const Element& root, Point point) override {
    const Value found = Copy<AXUIElementRef>([&](AXUIElementRef* out) {
      return AXUIElementCopyElementAtPosition(AxElement::Of(root), static_cast<float>(point.x),
                                              static_cast<float>(point.y), out);
    });
    return found.If<ElementRef>() ? found.As<ElementRef>() : nullptr;
  }

  List Read(const std::vector<ReadRequest>& requests) override {
    List rows;
    for (const ReadRequest& request : requests) rows.push_back({ReadOne(request)});
    return rows;
  }

  std::vector<std::string> AttributeNames(const Element& element) override {
    return ItemsOf<std::string>(Copy<CFArrayRef>(
        [&](CFArrayRef* out) { return AXUIElementCopyAttributeNames(AxElement::Of(element), out); }));
  }

  bool IsSettable(const Element& element, const std::string& attribute) override {
    Boolean settable = false;
    Ask(
        [&] {
          const AXError code =
              AXUIElementIsAttributeSettable(AxElement::Of(element), ToCfString(attribute).get(), &settable);
          // Apps report a failure for an attribute that they merely lack.
          return code == kAXErrorFailure ? kAXErrorAttributeUnsupported : code;
        },
        Lack::kIsNothing);
    return settable;
  }

  void Set(const Element& element, const std::string& attribute, const Value& value) override {
    Ask([&] {
      return AXUIElementSetAttributeValue(AxElement::Of(element), ToCfString(attribute).get(),
                                          ToCf(value).get());
    });
  }

  size_t ChildCount(const Element& element) override {
    CFIndex count = 0;
    Ask(
        [&] {
          return AXUIElementGetAttributeValueCount(AxElement::Of(element), kAXChildrenAttribute, &count);
        },
        Lack::kIsNothing);
    return count > 0 ? static_cast<size_t>(count) : 0;
  }

  std::vector<ElementRef> Children(const Element& element, size_t start, size_t count) override {
    // A start beyond the end is an illegal argument.
    if (count == 0 || start >= ChildCount(element)) return {};
    return ItemsOf<ElementRef>(Copy<CFArrayRef>([&](CFArrayRef* out) {
      return AXUIElementCopyAttributeValues(AxElement::Of(element), kAXChildrenAttribute,
                                            static_cast<CFIndex>(start), static_cast<CFIndex>(count), out);
    }));
  }

  std::vector<std::string> ActionNames(const Element& element) override {
    return ItemsOf<std::string>(Copy<CFArrayRef>(
        [&](CFArrayRef* out) { return AXUIElementCopyActionNames(AxElement::Of(element), out); }));
  }

  void Perform(const Element& element, const std::string& action) override {
    Ask([&] { return AXUIElementPerformAction(AxElement::Of(element), ToCfString(action).get()); });
  }

  void Observe(const Element& element, const std::vector<std::string>& names) override {
    const pid_t pid = PidOf(element);
    const AxElement app(Owned(AXUIElementCreateApplication(pid)), seconds_);
    const std::lock_guard lock(mutex_);
    std::unique_ptr<Observer>& observer = observers_[pid];
    if (!observer) observer = std::make_unique<Observer>(pid, settings_);
    for (const std::string& name : names) {
      // An app may lack some of the usual notifications; one that is asked for alone must be there.
      Ask(
          [&] {
            const AXError code = observer->Add(AxElement::Of(app), name);
            return code == kAXErrorNotificationAlreadyRegistered ? kAXErrorSuccess : code;
          },
          names.size() > 1 ? Lack::kIsNothing : Lack::kIsError);
    }
  }

  void Post(const std::vector<Input>& events) override { input_.Post(events); }
  std::string ReadClipboard() override { return ReadPasteboard(); }
  void WriteClipboard(const std::string& text) override { WritePasteboard(text); }

  Value Call(const std::string& operation, const Value& arguments) override {
    if (operation == "permissions") return Permissions(arguments[0].As<bool>());
    if (operation == "displays") return Displays();
    if (operation == "pointer") return Pointer();
    if (operation == "windows") return Windows();
    if (operation == "bundleInfo") return BundleInfo(arguments[0].As<std::string>());
    if (operation == "bundlePath") return BundlePath(arguments[0].As<std::string>());
    if (operation == "parameterized")
      return Parameterized(*arguments[0].As<ElementRef>(), arguments[1].As<std::string>(), arguments[2]);
    if (operation != "application")
      throw Error{"unsupported", "", "macOS has no operation " + operation + "."};
    const auto pid = static_cast<pid_t>(arguments[0].As<double>());
    return {ElementRef(std::make_shared<AxElement>(Owned(AXUIElementCreateApplication(pid)), seconds_))};
  }

 private:
  enum class Lack { kIsError, kIsNothing };

  // AX has one code for an app that is silent and for one that is busy, starting or gone. The time tells them
  // apart.
  void Ask(const std::function<AXError()>& call, Lack lack = Lack::kIsError) const {
    const auto start = std::chrono::steady_clock::now();
    const AXError code = call();
    if (code == kAXErrorSuccess) return;
    Error error = ErrorOf(code);
    if (lack == Lack::kIsNothing && error.kind == "unsupported") return;
    const std::chrono::duration<float> taken = std::chrono::steady_clock::now() - start;
    if (code == kAXErrorCannotComplete && taken.count() > seconds_ * 0.8f) error.kind = "hung";
    throw error;
  }

  // Null where the element has nothing to give.
  template <class Ref, class Copier>
  Value Copy(Copier copy) const {
    Value result;
    Ask(
        [&] {
          Ref copied = nullptr;
          const AXError code = copy(&copied);
          result = FromCf(Owned(copied).get(), seconds_);
          return code;
        },
        Lack::kIsNothing);
    return result;
  }

  Value Parameterized(const Element& element, const std::string& attribute, const Value& parameter) const {
    return Copy<CFTypeRef>([&](CFTypeRef* out) {
      return AXUIElementCopyParameterizedAttributeValue(AxElement::Of(element), ToCfString(attribute).get(),
                                                        ToCf(parameter).get(), out);
    });
  }

  // One round trip. A missing attribute's place holds CFNull or an error.
  List ReadOne(const ReadRequest& request) const {
    List asked;
    for (const std::string& name : request.attributes) {
      if (name != kPidAttribute) asked.push_back({name});
    }
    List answers;
    try {
      const Owned<CFTypeRef> names = ToCf({asked});
      const Value all = asked.empty() ? Value{} : Copy<CFArrayRef>([&](CFArrayRef* out) {
        return AXUIElementCopyMultipleAttributeValues(AxElement::Of(*request.element),
                                                      static_cast<CFArrayRef>(names.get()), 0, out);
      });
      if (all.If<List>()) answers = all.As<List>();
    } catch (const Error& error) {
      if (error.kind == "hung" || error.kind == "permission") throw;
      answers.assign(asked.size(), {error});
    }
    answers.resize(asked.size());
    List row;
    auto answer = answers.begin();
    for (const std::string& name : request.attributes) {
      row.push_back(name == kPidAttribute ? Number(PidOf(*request.element)) : std::move(*answer++));
    }
    return row;
  }

  const Settings settings_;
  const float seconds_;
  InputPoster input_;
  std::mutex mutex_;
  std::map<pid_t, std::unique_ptr<Observer>> observers_;
};

}  // namespace

std::unique_ptr<Backend> MakeBackend(Settings settings) {
  return std::make_unique<MacBackend>(std::move(settings));
}

}  // namespace axspec
