#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#if JUCE_MAC
#include <AudioToolbox/AudioToolbox.h>

#include <memory>
#include <stdexcept>
#include <type_traits>

namespace axspec {

// One entry of a bundle's AudioComponents. JUCE would load whatever the system has registered for its codes,
// such as an older copy. So the bundle's own factory is registered, for this process alone.
class RegisteredUnit {
 public:
  // `entry` is an AudioUnitEntry of framework/plug-in/host/audio-units.ts.
  RegisteredUnit(const juce::String& path, const juce::var& entry) {
    const auto url =
        Own(CFURLCreateWithFileSystemPath(nullptr, Own(path.toCFString()).get(), kCFURLPOSIXPathStyle, true));
    // It is never released, since its code must stay loaded.
    const CFBundleRef bundle = url ? CFBundleCreate(nullptr, url.get()) : nullptr;
    const auto name = entry["factory"].toString();
    void* const factory =
        bundle ? CFBundleGetFunctionPointerForName(bundle, Own(name.toCFString()).get()) : nullptr;
    if (!factory)
      throw std::runtime_error("Its binary can't be loaded, or has no function " + name.toStdString() + ".");

    const auto number = [](const juce::var& value) {
      return static_cast<UInt32>(static_cast<juce::int64>(value));
    };
    const auto& codes = entry["codes"];
    AudioComponentDescription description{number(codes[0]), number(codes[1]), number(codes[2]), 0, 0};
    // Of two with the same codes, the higher version may be the one that is found.
    for (const UInt32 version : {number(entry["packedVersion"]), UInt32{0x7fffffff}}) {
      component_ = AudioComponentRegister(&description, Own(entry["fullName"].toString().toCFString()).get(),
                                          version, reinterpret_cast<AudioComponentFactoryFunction>(factory));
      if (component_ && AudioComponentFindNext(nullptr, &description) == component_) return;
    }
    throw std::runtime_error(component_ ? kAnother : "macOS would not register it.");
  }

  void RequireOwn(const juce::AudioPluginInstance& plug_in) const {
    const AudioUnit unit = HandleOf(plug_in);
    if (!unit || AudioComponentInstanceGetComponent(unit) != component_) throw std::runtime_error(kAnother);
  }

  // JUCE doesn't tell an Audio Unit's flags.
  static bool IsMeter(const juce::AudioPluginInstance& plug_in, int index) {
    const AudioUnit unit = HandleOf(plug_in);
    const auto* parameter = unit ? plug_in.getHostedParameter(index) : nullptr;
    if (!parameter) return false;
    const auto id = static_cast<AudioUnitElement>(parameter->getParameterID().getLargeIntValue());
    AudioUnitParameterInfo info{};
    UInt32 size = sizeof info;
    if (AudioUnitGetProperty(unit, kAudioUnitProperty_ParameterInfo, kAudioUnitScope_Global, id, &info,
                             &size) != noErr)
      return false;
    if (info.flags & kAudioUnitParameterFlag_CFNameRelease) {
      if (info.flags & kAudioUnitParameterFlag_HasCFNameString) Own(info.cfNameString);
      if (info.unit == kAudioUnitParameterUnit_CustomUnit) Own(info.unitName);
    }
    return (info.flags & kAudioUnitParameterFlag_MeterReadOnly) ||
           !(info.flags & kAudioUnitParameterFlag_IsWritable);
  }

 private:
  static constexpr const char* kAnother =
      "An installed Audio Unit with the same codes answers in its place. Remove that from "
      "Library/Audio/Plug-Ins/Components.";

  struct Release {
    void operator()(CFTypeRef object) const { CFRelease(object); }
  };
  template <class Ref>
  static std::unique_ptr<std::remove_pointer_t<Ref>, Release> Own(Ref object) {
    return std::unique_ptr<std::remove_pointer_t<Ref>, Release>(object);
  }

  static AudioUnit HandleOf(const juce::AudioPluginInstance& plug_in) {
    struct : juce::ExtensionsVisitor {
      void visitAudioUnitClient(const AudioUnitClient& client) override {
        unit = client.getAudioUnitHandle();
      }
      AudioUnit unit = nullptr;
    } visitor;
    plug_in.getExtensions(visitor);
    return visitor.unit;
  }

  AudioComponent component_ = nullptr;
};

}  // namespace axspec
#endif
