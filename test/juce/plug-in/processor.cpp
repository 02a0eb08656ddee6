// Tone, a VST3 that leaves the sound alone, but for a click if its host does not flush denormals. Drift is
// the one parameter that has no control.
#include <cfloat>
#include <thread>

#include "bugs.h"
#include "cases.h"
#include "editor.h"

namespace {

using juce::String;

auto Number(const String& name, juce::NormalisableRange<float> range, float start, const String& unit) {
  const int places = range.interval < 1 ? 1 : 0;
  const auto text = [places](float value, int) {
    return places ? String(std::abs(value) < 0.05f ? 0.0f : value, places) : String(juce::roundToInt(value));
  };
  return std::make_unique<juce::AudioParameterFloat>(
      name, name, range, start,
      juce::AudioParameterFloatAttributes().withLabel(unit).withStringFromValueFunction(text));
}

juce::AudioProcessorValueTreeState::ParameterLayout Parameters() {
  const float loudest = HasBug("range") ? 12 : 24;
  const juce::StringArray modes{"Clean", "Warm", HasBug("options") ? "Fuzz" : "Hot"};
  juce::AudioProcessorValueTreeState::ParameterLayout layout{
      Number("Gain", {-24, loudest, 0.1f}, 0, "dB"),
      Number("Pan", {-100, 100, 1}, 0, "%"),
      Number("Cutoff", {20, 20000, 1, 0.3f}, 1000, HasBug("unit") ? "ms" : "Hz"),
      Number("Mix", {0, 100, 1}, HasBug("default") ? 80 : 50, "%"),
      Number("Width", {0, 200, 1}, 100, "%"),
      std::make_unique<juce::AudioParameterBool>("Invert", "Invert", false),
      std::make_unique<juce::AudioParameterChoice>("Mode", "Mode", modes, 0),
      std::make_unique<juce::AudioParameterChoice>("Shape", "Shape",
                                                   juce::StringArray{"Sine", "Saw", "Square"}, 0),
      std::make_unique<juce::AudioParameterInt>("Voices", "Voices", 1, 8, 2),
      Number("Drift", {0, 100, 1}, 10, "%")};
  const int spares = juce::SystemStats::getEnvironmentVariable("SPARE_PARAMETERS", "0").getIntValue();
  for (int number = 1; number <= spares; number++)
    layout.add(Number("Spare " + String(number), {0, 100, 1}, 0, "%"));
  return layout;
}

class Tone : public juce::AudioProcessor {
 public:
  Tone()
      : AudioProcessor(BusesProperties()
                           .withInput("In", juce::AudioChannelSet::stereo())
                           .withOutput("Out", juce::AudioChannelSet::stereo())) {
    Flood();
    if (HasBug("crash-on-load")) std::abort();
    while (HasBug("hang-on-load")) std::this_thread::sleep_for(std::chrono::seconds(1));
  }

  const String getName() const override { return "Tone"; }
  void prepareToPlay(double, int) override {}
  void releaseResources() override {}
  void processBlock(juce::AudioBuffer<float>& audio, juce::MidiBuffer&) override {
    Flood();
    if (breaks_ && *state_.getRawParameterValue("Invert") > 0.5f) audio.setSample(1, 0, NAN);
    for (int at = 0; hisses_ && at < audio.getNumSamples(); at++)
      audio.addSample(0, at, *state_.getRawParameterValue("Mix") / 1000 * (random_.nextFloat() - 0.5f));
    volatile float tiny = FLT_MIN;
    if (tiny / 4 != 0) audio.setSample(0, 0, 1);
  }
  double getTailLengthSeconds() const override { return 0; }
  bool acceptsMidi() const override { return false; }
  bool producesMidi() const override { return false; }

  bool hasEditor() const override { return !HasBug("no-editor"); }
  juce::AudioProcessorEditor* createEditor() override {
    if (!hasEditor()) return nullptr;
    return HasCases() ? MakeCasesEditor(state_, page_) : MakeEditor(state_);
  }

  int getNumPrograms() override { return 2; }
  int getCurrentProgram() override { return program_; }
  void setCurrentProgram(int program) override { program_ = program; }
  const String getProgramName(int program) override { return program ? "Second" : "First"; }
  void changeProgramName(int, const String&) override {}

  void getStateInformation(juce::MemoryBlock& saved) override {
    auto tree = state_.copyState();
    if (HasBug("lost-state")) tree.removeChild(tree.getChildWithProperty("id", "Cutoff"), nullptr);
    copyXmlToBinary(*tree.createXml(), saved);
  }
  void setStateInformation(const void* data, int size) override {
    if (const auto xml = getXmlFromBinary(data, size)) state_.replaceState(juce::ValueTree::fromXml(*xml));
  }

 private:
  void Flood() const {
    if (!floods_) return;
    for (int line = 0; line < 2000; line++) std::puts("{\"id\":1,\"error\":\"Tone is talking\"}");
    std::fflush(stdout);
  }

  int program_ = 0, page_ = 0;
  juce::AudioProcessorValueTreeState state_{*this, nullptr, "Tone",
                                            HasCases() ? CaseParameters() : Parameters()};
  const bool floods_ = HasBug("flood-stdout"), breaks_ = HasBug("nan"), hisses_ = HasBug("hiss");
  juce::Random random_;
};

}  // namespace

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() { return new Tone; }
