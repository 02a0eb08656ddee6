#include <mutex>

#include "macos/cf.h"
#include "macos/system.h"

namespace axspec {
namespace {

// The Pasteboard Manager is not safe for two threads at once.
std::mutex one_at_a_time;

void Check(OSStatus status) {
  if (status != noErr) throw Error{"platform", std::to_string(status), "The clipboard can't be used."};
}

Owned<PasteboardRef> OpenClipboard() {
  PasteboardRef created = nullptr;
  const OSStatus status = PasteboardCreate(kPasteboardClipboard, &created);
  Owned clipboard(created);
  Check(status);
  PasteboardSynchronize(clipboard.get());
  return clipboard;
}

Owned<CFStringRef> PlainText() { return ToCfString("public.utf8-plain-text"); }

}  // namespace

std::string ReadPasteboard() {
  const std::lock_guard lock(one_at_a_time);
  const auto clipboard = OpenClipboard();
  ItemCount count = 0;
  Check(PasteboardGetItemCount(clipboard.get(), &count));
  for (ItemCount index = 1; index <= count; index++) {
    PasteboardItemID item = nullptr;
    Check(PasteboardGetItemIdentifier(clipboard.get(), static_cast<CFIndex>(index), &item));
    CFDataRef copied = nullptr;
    PasteboardCopyItemFlavorData(clipboard.get(), item, PlainText().get(), &copied);
    if (const Owned data{copied}) {
      return {reinterpret_cast<const char*>(CFDataGetBytePtr(data.get())),
              static_cast<size_t>(CFDataGetLength(data.get()))};
    }
  }
  return "";
}

void WritePasteboard(const std::string& text) {
  const std::lock_guard lock(one_at_a_time);
  const auto clipboard = OpenClipboard();
  Check(PasteboardClear(clipboard.get()));
  const Owned data(
      CFDataCreate(nullptr, reinterpret_cast<const UInt8*>(text.data()), static_cast<CFIndex>(text.size())));
  Check(PasteboardPutItemFlavor(clipboard.get(), reinterpret_cast<PasteboardItemID>(1), PlainText().get(),
                                data.get(), kPasteboardFlavorNoFlags));
}

}  // namespace axspec
