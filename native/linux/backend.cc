// The Linux back end: AT-SPI for elements, X11 for windows, input and pixels.
#include "backend.h"

#include <unistd.h>

#include <algorithm>
#include <cctype>

#include "linux/actions.h"
#include "linux/attributes.h"
#include "linux/bus.h"
#include "linux/crawl.h"
#include "linux/direct.h"
#include "linux/display.h"

namespace axspec {
namespace {

constexpr char kRegistry[] = "org.a11y.atspi.Registry";
constexpr int kMaxHitDepth = 256;

Message DaemonCall(const char* method, const std::string& argument) {
  return MethodCall({DBUS_SERVICE_DBUS, DBUS_PATH_DBUS}, DBUS_INTERFACE_DBUS, method, "s", {{argument}});
}

// "StateChanged" becomes "state-changed".
std::string Dashed(const std::string& name) {
  std::string dashed;
  for (const unsigned char letter : name) {
    if (std::isupper(letter) && !dashed.empty()) dashed += '-';
    dashed += static_cast<char>(std::tolower(letter));
  }
  return dashed;
}

void ThrowIfAppIsGone(const Value& reply) {
  if (const Error* error = reply.If<Error>(); error && error->kind == "crashed") throw *error;
}

// A remembered element is checked by itself, and relies on the app's signals arriving before that answer.
const std::string* OwnerOfBatch(const std::vector<ReadRequest>& requests) {
  if (requests.size() < 2) return nullptr;
  const std::string& owner = Accessible::Of(*requests[0].element).owner;
  const auto is_its = [&](const ReadRequest& one) { return Accessible::Of(*one.element).owner == owner; };
  return std::all_of(requests.begin(), requests.end(), is_its) ? &owner : nullptr;
}

class LinuxBackend : public Backend {
 public:
  explicit LinuxBackend(Settings settings)
      : settings_(std::move(settings)),
        bus_(BusAddress(), Bus::Peer::kDaemon, settings_.timeout_ms,
             [this](DBusMessage* signal) { Notice(signal); }) {
    // Toolkits send only the events that somebody has registered for.
    for (const std::string family : {"object:", "window:"}) {
      bus_.Ask(
          AtSpiCall({kRegistry, "/org/a11y/atspi/registry"}, "Registry", "RegisterEvent", "s", {{family}}));
    }
  }

  ElementRef System() override { return std::make_shared<Accessible>(kRegistry, kRootPath); }

  std::vector<AppInfo> Apps() override {
    std::vector<AppInfo> apps;
    const Value roots = Get(*System(), "Children");
    for (const Value& root : roots.As<List>()) {
      const ElementRef* app = root.If<ElementRef>();
      if (!app) continue;
      const Value pid = bus_.Try(DaemonCall("GetConnectionUnixProcessID", Accessible::Of(**app).owner));
      if (!pid.If<double>()) continue;
      const auto id = static_cast<pid_t>(pid.As<double>());
      apps.push_back({id, getpgid(id), "", *app});
    }
    return apps;
  }

  // Each element tells only which of its own children is at the point.
  ElementRef ElementAt(const Element& root, Point point) override {
    ElementRef found;
    for (int depth = 0; depth < kMaxHitDepth; depth++) {
      const Value inner =
          bus_.Try(AtSpiCall(Accessible::Of(found ? *found : root), "Component", "GetAccessibleAtPoint",
                             "iiu", {Number(point.x), Number(point.y), Number(0)}));
      const ElementRef* next = inner.If<ElementRef>();
      if (!next || (*next)->Equals(found ? *found : root)) break;
      found = *next;
    }
    return found;
  }

  List Read(const std::vector<ReadRequest>& requests) override {
    std::vector<bool> known;
    const auto exchange = [&](Bus& line) {
      std::vector<Message> all;
      known.clear();
      for (const auto& [element, attributes] : requests) {
        for (const std::string& attribute : attributes) {
          Message message = ReadRequestFor(Accessible::Of(*element), attribute);
          known.push_back(message != nullptr);
          if (message) all.push_back(std::move(message));
        }
      }
      return line.Exchange(std::move(all));
    };
    const std::string* owner = OwnerOfBatch(requests);
    List replies = owner ? direct_.Read(*owner, exchange) : exchange(bus_);
    for (const Value& reply : replies) ThrowIfAppIsGone(reply);
    auto reply = replies.begin();
    auto is_known = known.begin();
    List rows;
    for (const ReadRequest& request : requests) {
      List row;
      for (const std::string& attribute : request.attributes) {
        row.push_back(*is_known++ ? Typed(attribute, std::move(*reply++)) : Value{});
        const auto* text = attribute == "Text" ? row.back().If<std::string>() : nullptr;
        if (text && text->empty()) row.back() = TextByLength(Accessible::Of(*request.element));
      }
      rows.push_back({std::move(row)});
    }
    return rows;
  }

  std::vector<std::string> AttributeNames(const Element& element) override {
    return AttributesOf(InterfacesOf(bus_, Accessible::Of(element)));
  }

  bool IsSettable(const Element& element, const std::string& attribute) override {
    return CanWrite(attribute, InterfacesOf(bus_, Accessible::Of(element)));
  }

  void Set(const Element& element, const std::string& attribute, const Value& value) override {
    SetAttribute(bus_, direct_, Accessible::Of(element), attribute, value);
  }

  size_t ChildCount(const Element& element) override {
    return static_cast<size_t>(std::max(0.0, Get(element, "ChildCount").As<double>()));
  }

  std::vector<ElementRef> Children(const Element& element, size_t start, size_t count) override {
    std::vector<Message> requests;
    for (size_t i = start, end = std::min(start + count, ChildCount(element)); i < end; i++) {
      requests.push_back(
          AtSpiCall(Accessible::Of(element), "Accessible", "GetChildAtIndex", "i", {Number(i)}));
    }
    std::vector<ElementRef> children;
    for (const Value& child : bus_.Exchange(std::move(requests))) {
      ThrowIfAppIsGone(child);
      if (child.If<ElementRef>()) children.push_back(child.As<ElementRef>());
    }
    return children;
  }

  std::vector<std::string> ActionNames(const Element& element) override {
    auto names = ActionsOf(bus_, Accessible::Of(element));
    names.erase(std::remove(names.begin(), names.end(), ""), names.end());
    return names;
  }

  void Perform(const Element& element, const std::string& action) override {
    PerformAction(bus_, direct_, Accessible::Of(element), action);
  }

  // AT-SPI has no finer choice than all events of an app.
  void Observe(const Element& app, const std::vector<std::string>&) override {
    const std::string& owner = Accessible::Of(app).owner;
    bus_.Ask(DaemonCall("AddMatch", "type='signal',sender='" + owner + "'"));
    bus_.Ask(DaemonCall("AddMatch", "type='signal',member='NameOwnerChanged',arg0='" + owner + "'"));
  }

  void Post(const std::vector<Input>& events) override { display().Post(events); }
  std::string ReadClipboard() override { return display().ReadClipboard(); }
  void WriteClipboard(const std::string& text) override { display().WriteClipboard(text); }

  Value Call(const std::string& operation, const Value& arguments) override {
    if (operation == "hitsInWindow") return HitsInWindow(arguments[0].As<List>());
    if (operation == "descendants")
      return Descendants(Accessible::Of(*arguments[0].As<ElementRef>()), arguments[1], arguments[2]);
    if (operation == "crawl") {
      const ElementRef& root = arguments[0].As<ElementRef>();
      const auto crawl = [&](Bus& line) { return Crawl(line, root, arguments[1]); };
      return {direct_.Read(Accessible::Of(*root).owner, crawl)};
    }
    if (operation == "windows") return display().Windows();
    if (operation == "displays") return {List{{display().Screen()}}};
    if (operation == "pointer") return display().Pointer();
    if (operation == "layers") return display().Layers();
    if (operation == "layerAt") return display().LayerAt(arguments[0].As<Point>());
    if (operation == "takeFocus") {
      display().TakeFocus();
      return {};
    }
    if (operation == "capture") return display().Capture(arguments[0].As<Rect>());
    const auto window = static_cast<xcb_window_t>(arguments[0].As<double>());
    if (operation == "embedded") return display().Embedded(window);
    if (operation == "activateWindow") {
      display().Activate(window);
    } else if (operation == "closeWindow") {
      display().Close(window);
    } else if (operation == "keepOnTop") {
      display().KeepOnTop(window, arguments[1].As<bool>());
    } else if (operation == "moveWindow") {
      display().MoveResize(window, arguments[1].As<Rect>());
    } else {
      throw Error{"unsupported", "", "Linux has no operation " + operation + "."};
    }
    return {};
  }

 private:
  std::string Setting(const std::string& name) const {
    const auto found = settings_.desktop.find(name);
    return found == settings_.desktop.end() ? "" : found->second;
  }

  std::string BusAddress() const {
    if (const std::string given = Setting("AT_SPI_BUS_ADDRESS"); !given.empty()) return given;
    try {
      Bus session(Setting("DBUS_SESSION_BUS_ADDRESS"), Bus::Peer::kDaemon, settings_.timeout_ms);
      return session.Ask(MethodCall({"org.a11y.Bus", "/org/a11y/bus"}, "org.a11y.Bus", "GetAddress"))
          .As<std::string>();
    } catch (const Error& error) {
      throw Error{"setup", error.code,
                  "The desktop has no accessibility bus (at-spi2-core): " + error.message};
    }
  }

  Display& display() {
    const std::lock_guard lock(mutex_);
    if (!display_)
      display_ = std::make_unique<Display>(Setting("DISPLAY"), Setting("XAUTHORITY"), settings_.timeout_ms);
    return *display_;
  }

  Value Get(const Element& element, const std::string& attribute) {
    return bus_.Ask(ReadRequestFor(Accessible::Of(element), attribute));
  }

  // GTK 4's entries give nothing for "up to the end", so an empty text is asked for again by its length.
  Value TextByLength(const Accessible& target) {
    const Value length = bus_.Try(ReadRequestFor(target, "CharacterCount"));
    if (length.If<Error>()) return length;
    if (length.As<double>() <= 0) return {std::string()};
    return bus_.Try(AtSpiCall(target, "Text", "GetText", "ii", {Number(0), length}));
  }

  // For each [element, point in its window], what of it is there, or null.
  Value HitsInWindow(const List& questions) {
    std::vector<Message> requests;
    for (const Value& question : questions) {
      const Point point = question[1].As<Point>();
      requests.push_back(AtSpiCall(Accessible::Of(*question[0].As<ElementRef>()), "Component",
                                   "GetAccessibleAtPoint", "iiu",
                                   {Number(point.x), Number(point.y), Number(1)}));
    }
    List hits;
    for (const Value& reply : bus_.Exchange(std::move(requests))) {
      ThrowIfAppIsGone(reply);
      hits.push_back(reply.If<ElementRef>() ? reply : Value{});
    }
    return {std::move(hits)};
  }

  // The first so many that have all those states, in the order of the tree. None if the app can't search.
  Value Descendants(const Accessible& root, const Value& states, const Value& count) {
    const Value all = Number(1), in_order = Number(1), none{List()};
    const Value rule{List{{List{states, Number(0)}}, all, none, all, none, all, none, all, Number(0)}};
    const List replies = direct_.Read(root.owner, [&](Bus& line) {
      return List{line.Try(AtSpiCall(root, "Collection", "GetMatches", "(aiia{ss}iaiiasib)uib",
                                     {rule, in_order, count, Number(1)}))};
    });
    ThrowIfAppIsGone(replies[0]);
    return replies[0].If<List>() ? replies[0] : none;
  }

  void Notice(DBusMessage* signal) const {
    if (dbus_message_is_signal(signal, DBUS_INTERFACE_DBUS, "NameOwnerChanged") ||
        dbus_message_is_signal(signal, DBUS_INTERFACE_LOCAL, "Disconnected")) {
      return settings_.notify("connection:lost", nullptr);
    }
    constexpr std::string_view kEvents = "org.a11y.atspi.Event.";
    const char *interface = dbus_message_get_interface(signal), *sender = dbus_message_get_sender(signal);
    if (!sender || !interface || std::string_view(interface).substr(0, kEvents.size()) != kEvents) return;
    std::string name = Dashed(interface + kEvents.size()) + ":" + Dashed(dbus_message_get_member(signal));
    const Value detail = Decode(signal);
    if (detail.If<std::string>() && !detail.As<std::string>().empty()) name += ":" + detail.As<std::string>();
    settings_.notify(std::move(name), std::make_shared<Accessible>(sender, dbus_message_get_path(signal)));
  }

  const Settings settings_;
  Bus bus_;
  DirectLines direct_{bus_};
  std::mutex mutex_;
  std::unique_ptr<Display> display_;
};

}  // namespace

Value KeyboardLayout() { return {List()}; }

std::unique_ptr<Backend> MakeBackend(Settings settings) {
  return std::make_unique<LinuxBackend>(std::move(settings));
}

}  // namespace axspec
