// Hosts one plug-in for framework/plug-in/host/.
//
// A request is {id, call, ...arguments}. Its answer is {id, result} or {id, error}. Between answers come
// {event}.
#include <dlfcn.h>
#include <juce_audio_processors/juce_audio_processors.h>

#include <memory>
#include <optional>
#include <stdexcept>

#include "audio_unit.h"
#include "channel.h"
#include "instance.h"
#include "lv2_format.h"
#include "picture.h"
#include "rendering.h"

namespace axspec {
namespace {

std::unique_ptr<juce::AudioPluginFormat> FormatNamed(const juce::String& name, const juce::String& path) {
  if (name == "VST3") return std::make_unique<juce::VST3PluginFormat>();
  if (name == "LV2") return MakeLv2Format(path);
#if JUCE_MAC
  if (name == "AudioUnit") return std::make_unique<juce::AudioUnitPluginFormat>();
#endif
  throw std::runtime_error("This system can't host the format " + name.toStdString() + ".");
}

// JUCE doesn't pass on why a binary failed to load, which is most often a missing library.
juce::String LoadError(const juce::String& binary) {
  return dlopen(binary.toRawUTF8(), RTLD_NOW | RTLD_LOCAL) ? juce::String()
                                                           : juce::String::fromUTF8(dlerror());
}

class Host : public juce::JUCEApplication {
  const juce::String getApplicationName() override { return "axspec-host"; }
  const juce::String getApplicationVersion() override { return "1"; }

  void initialise(const juce::String&) override {
#if JUCE_MAC
    // A program without a bundle could not come to the front otherwise.
    juce::Process::setDockIconVisible(true);
#endif
    channel_.Listen([this](const juce::var& request) { Answer(request); }, quit);
  }

  void shutdown() override {
    rendering_.reset();
    instance_.reset();
    format_.reset();
  }

  void Answer(const juce::var& request) {
    const juce::String call = request["call"];
    const auto reply = [this, id = request["id"]](const std::function<juce::var()>& result) {
      try {
        channel_.Send(Object({{"id", id}, {"result", result()}}));
      } catch (const std::exception& error) {
        channel_.Send(Object({{"id", id}, {"error", juce::String::fromUTF8(error.what())}}));
      }
    };
    // Whatever the driver asks is part of a step, and a later check is to hear only what comes after that.
    if (instance_ && call != "listen" && call != "ports") instance_->audio().Change([](Input&) {});
    if (instance_ && call == "picture") {
      Picture(instance_->window(), request["path"],
              [reply](const juce::var& size) { reply([&] { return size; }); });
    } else if (instance_ && call == "settle") {
      instance_->Settle(request["urgent"], [reply] { reply([] { return juce::var(); }); });
    } else if (instance_ && call == "listen") {
      instance_->audio().Listen(
          request["seconds"], request["urgent"], [this, reply, request](const AudioThread::Heard& heard) {
            reply([&] {
              const auto shape = WriteSamples(heard.samples, request["path"]);
              if (heard.broken_at)
                shape.getDynamicObject()->setProperty("brokenAt", *heard.broken_at - start_);
              return shape;
            });
          });
    } else {
      reply([&] { return Call(call, request); });
    }
  }

  juce::var Call(const juce::String& call, const juce::var& request) {
    if (call == "scan") return Scan(request["format"], request["path"], request["uris"]);
#if JUCE_MAC
    if (call == "register") return unit_.emplace(request["path"].toString(), request["entry"]), juce::var();
#endif
    if (call == "loadError") return LoadError(request["binary"]);
    if (call == "parameters") return Loaded().Parameters(request["indices"]);
    if (call == "textsFor") return TextsFor(request["index"], request["values"]);
    if (call == "valueFor")
      return Instance::Finite(Loaded().Parameter(request["index"]).getValueForText(request["text"]));
    if (call == "editorFrame") return instance_ ? instance_->EditorFrame() : juce::var();
    if (call == "overhang") return Window().Overhang();
    if (call == "ports") return Loaded().Ports();
    if (call == "programs") return Loaded().Programs();
    if (call == "input") return ChangeInput(request);
    if (call == "render") return Render(request);
    if (call == "saveState") {
      const auto state = Loaded().SaveState();
      return juce::Base64::toBase64(state.getData(), state.getSize());
    }

    if (call == "load") {
      audio_format_ = {request["sampleRate"], request["blockSize"]};
      Load(request["index"]);
    } else if (call == "prepareRendering") {
      rendering_.reset();
      rendering_ =
          std::make_unique<Rendering>(Make(chosen_), audio_format_, Loaded().SaveState(), request["values"]);
    } else if (call == "program") {
      Loaded().ChooseProgram(request["index"]);
    } else if (call == "resize") {
      Window().Resize({double{request["width"]}, double{request["height"]}});
    } else if (call == "scale") {
      Window().Scale(request["factor"]);
    } else if (call == "reload") {
      const auto state = Loaded().SaveState();
      Report(Object({{"by", "host"}, {"type", "reload"}}));
      Load(chosen_);
      Loaded().RestoreState(state);
    } else if (call == "restoreState") {
      juce::MemoryOutputStream state;
      juce::Base64::convertFromBase64(state, request["state"].toString());
      Loaded().RestoreState(state.getMemoryBlock());
    } else if (call == "set") {
      Loaded().Set(request["index"], request["value"]);
    } else if (call == "openEditor") {
      Loaded().OpenEditor();
    } else if (call == "closeEditor") {
      Loaded().CloseEditor();
    } else {
      throw std::runtime_error("The host has no call " + call.toStdString() + ".");
    }
    return {};
  }

  // JUCE knows LV2 plug-ins only by their `uris`. For those, `path` is a home folder that holds the bundle.
  juce::var Scan(const juce::String& format, const juce::String& path, const juce::var& uris) {
    format_ = FormatNamed(format, path);
    for (const auto& name : uris.isArray() ? *uris.getArray() : juce::Array<juce::var>{path})
      format_->findAllTypesForFile(found_, name);
    juce::Array<juce::var> all;
    for (const auto* type : found_)
      all.add(Object(
          {{"name", type->name},
           {"maker", type->manufacturerName},
           {"version", type->version},
           {"modified", type->lastFileModTime.toMilliseconds()},
           {"format", type->pluginFormatName},
           {"id", uris.isArray() ? type->fileOrIdentifier : juce::String::toHexString(type->uniqueId)}}));
    return all;
  }

  std::unique_ptr<juce::AudioPluginInstance> Make(int index) {
    if (!found_[index]) throw std::runtime_error("The bundle has no such plug-in.");
    juce::String error;
    auto plug_in = format_->createInstanceFromDescription(*found_[index], audio_format_.sample_rate,
                                                          audio_format_.block_size, error);
    if (!plug_in) throw std::runtime_error(error.toStdString());
#if JUCE_MAC
    if (unit_) unit_->RequireOwn(*plug_in);
#endif
    return plug_in;
  }

  void Load(int index) {
    instance_.reset();
    chosen_ = index;
    instance_ = std::make_unique<Instance>(Make(index), audio_format_, input_,
                                           [this](const juce::var& event) { Report(event); });
  }

  // What the request leaves out stays as it is. A `signal` of null is silence. It gives the length of a new
  // signal.
  juce::var ChangeInput(const juce::var& request) {
    const auto &source = request["signal"], &midi = request["midi"], &transport = request["transport"];
    std::shared_ptr<const Samples> signal;
    if (source.isObject())
      signal = std::make_shared<Samples>(source.hasProperty("frames")
                                             ? ReadSamples(source)
                                             : DecodeFile(source["path"], audio_format_.sample_rate));
    Report(Object({{"by", "host"}, {"type", "input"}, {"title", request["title"]}}));
    Loaded().audio().Change([&](Input& input) {
      if (request.hasProperty("signal")) input.signal = signal, input.frame = 0;
      for (int i = 0; i < midi.size(); ++i) input.midi.addEvent(MidiMessageOf(midi[i]), 0);
      if (transport.isObject())
        input.transport = {transport["tempo"], transport["isPlaying"],
                           transport["isPlaying"] ? 0 : input.transport.frame};
    });
    return signal ? signal->getNumSamples() : 0;
  }

  juce::var Render(const juce::var& request) {
    const auto rendering = std::move(rendering_);
    if (!rendering) throw std::runtime_error("No rendering is prepared.");
    const Transport transport{request["transport"]["tempo"], request["transport"]["isPlaying"]};
    return WriteSamples(rendering->Render(ReadSamples(request["signal"]), request["midi"], transport),
                        request["path"]);
  }

  EditorWindow& Window() {
    if (!Loaded().window()) throw std::runtime_error("Its editor is closed.");
    return *Loaded().window();
  }

  juce::var TextsFor(int index, const juce::var& values) {
    juce::Array<juce::var> texts;
    for (int i = 0; i < values.size(); ++i)
      texts.add(Instance::TextFor(Loaded().Parameter(index), values[i]));
    return texts;
  }

  Instance& Loaded() {
    if (!instance_) throw std::runtime_error("It is not loaded.");
    return *instance_;
  }

  void Report(const juce::var& event) {
    channel_.Send(Object({{"event", event}, {"time", juce::Time::getMillisecondCounterHiRes() - start_}}));
  }

  const double start_ = juce::Time::getMillisecondCounterHiRes();
  Channel channel_;
  std::unique_ptr<juce::AudioPluginFormat> format_;
  juce::OwnedArray<juce::PluginDescription> found_;
  int chosen_ = 0;
#if JUCE_MAC
  std::optional<RegisteredUnit> unit_;
#endif
  Format audio_format_;
  Input input_;
  std::unique_ptr<Instance> instance_;
  std::unique_ptr<Rendering> rendering_;
};

}  // namespace
}  // namespace axspec

START_JUCE_APPLICATION(axspec::Host)
