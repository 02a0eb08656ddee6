#pragma once

#include <juce_audio_formats/juce_audio_formats.h>

#include <fstream>
#include <memory>
#include <stdexcept>

#include "channel.h"

// Audio passes to and from the driver as a file of floats, one channel after the other.
namespace axspec {

using Samples = juce::AudioBuffer<float>;

// `request` has the file's `path`, and its `channels` and `frames`.
inline Samples ReadSamples(const juce::var& request) {
  Samples samples(request["channels"], request["frames"]);
  std::ifstream file(request["path"].toString().toStdString(), std::ios::binary);
  for (int channel = 0; channel < samples.getNumChannels(); ++channel)
    file.read(reinterpret_cast<char*>(samples.getWritePointer(channel)),
              sizeof(float) * samples.getNumSamples());
  if (!file) throw std::runtime_error("The host could not read its input.");
  return samples;
}

inline juce::var WriteSamples(const Samples& samples, const juce::String& path) {
  std::ofstream file(path.toStdString(), std::ios::binary);
  for (int channel = 0; channel < samples.getNumChannels(); ++channel)
    file.write(reinterpret_cast<const char*>(samples.getReadPointer(channel)),
               sizeof(float) * samples.getNumSamples());
  file.close();
  if (!file) throw std::runtime_error("The host could not write " + path.toStdString() + ".");
  return Object({{"channels", samples.getNumChannels()}, {"frames", samples.getNumSamples()}});
}

// Butterworth's, of the eighth order.
inline void LowPass(float* samples, int count, double sample_rate, double hertz) {
  for (const double resonance : {0.5098, 0.6013, 0.9000, 2.5629}) {
    juce::SingleThreadedIIRFilter filter;
    filter.setCoefficients(juce::IIRCoefficients::makeLowPass(sample_rate, hertz, resonance));
    filter.processSamples(samples, count);
  }
}

// The first two channels of a WAV, AIFF or FLAC file, whatever it is called. What is thrown follows "since".
inline Samples DecodeFile(const juce::String& path, double sample_rate) {
  constexpr double kLongest = 600;
  // The interpolator reads a little ahead, and its output is two samples late.
  constexpr int kAhead = 8, kLate = 2;
  juce::AudioFormatManager formats;
  formats.registerFormat(new juce::WavAudioFormat, true);
  formats.registerFormat(new juce::AiffAudioFormat, false);
  formats.registerFormat(new juce::FlacAudioFormat, false);
  auto stream = juce::File(path).createInputStream();
  if (!stream) throw std::runtime_error("it can't be opened");
  const std::unique_ptr<juce::AudioFormatReader> reader(formats.createReaderFor(std::move(stream)));
  if (!reader || !(reader->sampleRate > 0) || reader->numChannels == 0)
    throw std::runtime_error("it is no WAV, AIFF or FLAC file, or is compressed, damaged or of 64 bits");
  // A file that was written to a pipe states the greatest length that there is.
  auto stated = reader->lengthInSamples;
  if (const auto bytes = reader->numChannels * reader->bitsPerSample / 8;
      bytes > 0 && !reader->getFormatName().contains("FLAC"))
    stated = juce::jmin(stated, juce::File(path).getSize() / bytes);
  if (stated > kLongest * reader->sampleRate) throw std::runtime_error("it is over ten minutes long");
  const double ratio = reader->sampleRate / sample_rate;
  const int length = static_cast<int>(stated), frames = juce::roundToInt(length / ratio);
  if (frames < 1) throw std::runtime_error("it holds no samples");

  Samples read(juce::jmin(2, static_cast<int>(reader->numChannels)),
               length + kAhead + static_cast<int>(ratio));
  read.clear();
  if (!reader->read(read.getArrayOfWritePointers(), read.getNumChannels(), 0, length))
    throw std::runtime_error("it is damaged");
  // JUCE gives zeros for what it can't decode.
  if (read.getMagnitude(0, length) == 0) throw std::runtime_error("it holds only silence, or is cut short");
  Samples samples(read.getNumChannels(), frames);
  for (int channel = 0; channel < read.getNumChannels(); ++channel) {
    float* in = read.getWritePointer(channel);
    if (!std::all_of(in, in + length, [](float sample) { return std::isfinite(sample); }))
      throw std::runtime_error("it holds NaN or infinity");
    float* out = samples.getWritePointer(channel);
    juce::LagrangeInterpolator interpolator;
    float unused[kLate];
    if (ratio == 1) {
      std::copy_n(in, frames, out);
    } else {
      if (ratio > 1) LowPass(in, length, reader->sampleRate, 0.45 * sample_rate);
      interpolator.process(1, in, unused, kLate);
      interpolator.process(ratio, in + kLate, out, frames);
    }
  }
  return samples;
}

}  // namespace axspec
