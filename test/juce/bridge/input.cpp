#include "input.h"

#include "elements.h"
#include "pointer.h"

namespace mac_bridge {
namespace {

using juce::KeyPress;
using juce::ModifierKeys;

enum Slot { kType = 1, kX, kY, kFlags, kCode, kClicks, kWheel, kText };
// CGEventType.
enum Type {
  kLeftDown = 1,
  kLeftUp,
  kRightDown,
  kRightUp,
  kKeyDown = 10,
  kKeyUp,
  kScroll = 22,
  kOtherDown = 25,
  kOtherUp
};

int buttons = 0;
// While a button is down, the window in which it went down gets the pointer's events.
juce::ComponentPeer* target = nullptr;

constexpr int kShift = 1 << 17, kControl = 1 << 18, kOption = 1 << 19, kCommand = 1 << 20;

// JUCE on Linux has one flag for Command and Control, which stands for Command here. What Control does on a
// Mac is left: it makes a click one for a menu, and a letter no text.
int ModifiersOf(juce::int64 flags) {
  return (flags & kShift ? ModifierKeys::shiftModifier : 0) |
         (flags & kOption ? ModifierKeys::altModifier : 0) |
         (flags & kCommand ? ModifierKeys::commandModifier : 0);
}

void PressKey(juce::ComponentPeer& peer, int code) {
  const std::map<int, int> named{
      {36, KeyPress::returnKey},  {48, KeyPress::tabKey},    {51, KeyPress::backspaceKey},
      {53, KeyPress::escapeKey},  {115, KeyPress::homeKey},  {116, KeyPress::pageUpKey},
      {117, KeyPress::deleteKey}, {119, KeyPress::endKey},   {121, KeyPress::pageDownKey},
      {123, KeyPress::leftKey},   {124, KeyPress::rightKey}, {125, KeyPress::downKey},
      {126, KeyPress::upKey}};
  if (named.count(code)) return void(peer.handleKeyPress(named.at(code), 0));
  if (code == 49) return void(peer.handleKeyPress(KeyPress::spaceKey, ' '));
  // The stand-in's French layout, by key code.
  const auto modifiers = ModifierKeys::currentModifiers;
  const String keys = modifiers.isShiftDown() ? "QSDFHGWXCV BAZERYT12" : "qsdfhgwxcv bazeryt& ";
  if (code < keys.length() && keys[code] != ' ')
    peer.handleKeyPress(keys.toUpperCase()[code], modifiers.isCommandDown() ? 0 : keys[code]);
}

void DeliverKey(const var& event) {
  if (!KeyWindow()) return;
  auto& peer = *KeyWindow()->getComponent().getPeer();
  if (juce::int64{event[kFlags]} & kControl) return;
  if (event.size() == kText) return PressKey(peer, event[kCode]);
  std::vector<juce::CharPointer_UTF16::CharType> units;
  for (int i = kText; i < event.size(); i++) units.push_back(static_cast<int16_t>(int{event[i]}));
  units.push_back(0);
  for (juce::CharPointer_UTF16 text(units.data()); !text.isEmpty(); ++text) peer.handleKeyPress(*text, *text);
}

void DeliverPointer(const var& event) {
  const int type = event[kType];
  const juce::Point<float> point(event[kX], event[kY]);
  if (!buttons || !juce::ComponentPeer::isValidPeer(target)) {
    const auto* under = juce::Desktop::getInstance().findComponentAt(point.roundToInt());
    target = under ? under->getPeer() : nullptr;
  }
  const bool is_for_menu = juce::int64{event[kFlags]} & kControl;
  if (type == kLeftDown)
    buttons = is_for_menu ? ModifierKeys::rightButtonModifier : ModifierKeys::leftButtonModifier;
  if (type == kRightDown) buttons = ModifierKeys::rightButtonModifier;
  if (type == kOtherDown) buttons = ModifierKeys::middleButtonModifier;
  if (type == kLeftUp || type == kRightUp || type == kOtherUp) buttons = 0;
  const auto modifiers = ModifierKeys::currentModifiers.withoutMouseButtons().withFlags(buttons);
  ModifierKeys::currentModifiers = modifiers;
  MovePointer(point.roundToInt().x, point.roundToInt().y);
  if (!target) return;

  const auto mouse = juce::MouseInputSource::InputSourceType::mouse;
  const auto local = target->globalToLocal(point);
  const auto now = juce::Time::currentTimeMillis();
  if (type != kScroll) return target->handleMouseEvent(mouse, local, modifiers, 0, 0, now);
  // What JUCE makes of one line on a Mac.
  constexpr float kLine = 10.0f / 256;
  target->handleMouseWheel(mouse, local, now, {0, float{event[kWheel]} * kLine, false, false, false});
}

}  // namespace

void Deliver(const var& event) {
  const int type = event[kType];
  ModifierKeys::currentModifiers = buttons | ModifiersOf(event[kFlags]);
  if (type == kKeyDown) DeliverKey(event);
  if (type < kKeyDown || type >= kScroll) DeliverPointer(event);
}

}  // namespace mac_bridge
