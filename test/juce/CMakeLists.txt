# The test fixtures that are made of real JUCE. scripts/juce-fixtures.mjs builds them into build/juce.
cmake_minimum_required(VERSION 3.22)
project(JuceFixtures VERSION 1.0 LANGUAGES C CXX)
find_package(JUCE CONFIG REQUIRED)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# A JUCE module is compiled anew by each target that links it. So only this library does, and fixtures link this.
add_library(juce_modules STATIC)
target_compile_definitions(juce_modules PRIVATE NDEBUG JUCE_WEB_BROWSER=0 JUCE_USE_CURL=0 JUCE_USE_XCURSOR=0)
# Debian's JUCE uses the system's image and compression libraries.
target_link_libraries(juce_modules PRIVATE juce::juce_audio_processors png jpeg z)
target_compile_definitions(juce_modules INTERFACE $<TARGET_PROPERTY:juce_modules,COMPILE_DEFINITIONS>)
target_include_directories(juce_modules SYSTEM INTERFACE $<TARGET_PROPERTY:juce_modules,INCLUDE_DIRECTORIES>)

# Link it into an app or a plug-in, and make a mac_bridge::Bridge.
file(GLOB bridge_sources CONFIGURE_DEPENDS bridge/*.cpp)
add_library(mac_bridge STATIC ${bridge_sources})
target_include_directories(mac_bridge PUBLIC bridge)
target_link_libraries(mac_bridge PUBLIC juce_modules)
target_precompile_headers(mac_bridge PRIVATE <juce_audio_processors/juce_audio_processors.h>)
set_source_files_properties(bridge/bridge.cpp bridge/elements.cpp PROPERTIES COMPILE_OPTIONS -fno-access-control)
set_source_files_properties(bridge/pointer.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# An app of the sources in one folder, served by the bridge.
function(add_fixture_app name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE mac_bridge)
  # The header was precompiled for a library, and fits only code that is compiled in the same way.
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${name} PRIVATE -fPIC)
  target_precompile_headers(${name} REUSE_FROM mac_bridge)
endfunction()

add_fixture_app(probe app)
add_fixture_app(knobs knobs)

# NAME.vst3, of the sources in one folder. juce_add_plugin would compile the modules again, so JUCE's VST3 wrapper is
# compiled here by itself.
get_target_property(modules juce::juce_audio_plugin_client INTERFACE_JUCE_MODULE_PATH)
set(wrapper ${modules}/juce_audio_plugin_client/juce_audio_plugin_client)
function(add_fixture_plug_in name code folder)
  string(TOLOWER ${name} target)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(${target} MODULE ${sources} ${wrapper}_VST3.cpp ${wrapper}_utils.cpp)
  target_link_libraries(${target} PRIVATE mac_bridge)
  target_link_options(${target} PRIVATE -Wl,--no-undefined)
  target_compile_definitions(${target} PRIVATE
    JucePlugin_Build_VST3=1 JucePlugin_Name="${name}" JucePlugin_Manufacturer="axspec" JucePlugin_ManufacturerEmail=""
    JucePlugin_ManufacturerWebsite="" JucePlugin_ManufacturerCode=0x41787370 JucePlugin_PluginCode=${code}
    JucePlugin_VersionCode=0x10000 JucePlugin_VersionString="1.0.0" JucePlugin_IsSynth=0 JucePlugin_WantsMidiInput=0
    JucePlugin_ProducesMidiOutput=0 JucePlugin_EditorRequiresKeyboardFocus=0 JUCE_VST3_CAN_REPLACE_VST2=0)
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${name}.vst3/Contents/${CMAKE_SYSTEM_PROCESSOR}-linux)
endfunction()

add_fixture_plug_in(Tone 0x546f6e65 plug-in)
add_fixture_plug_in(Ember 0x456d6272 ember)
