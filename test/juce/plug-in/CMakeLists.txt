# Tone for a Mac, as a VST3 and as an Audio Unit. On Linux ../CMakeLists.txt builds it, with the bridge.
cmake_minimum_required(VERSION 3.22)
set(host ${CMAKE_CURRENT_SOURCE_DIR}/../../../native/host)
include(${host}/macos_target.cmake)
project(Tone VERSION 1.0.0 LANGUAGES C CXX)
include(${host}/juce.cmake)

juce_add_plugin(Tone FORMATS VST3 AU COMPANY_NAME axspec BUNDLE_ID org.example.Tone PLUGIN_MANUFACTURER_CODE Axsp
                PLUGIN_CODE Tone)
target_sources(Tone PRIVATE cases.cpp editor.cpp processor.cpp)
target_include_directories(Tone PRIVATE no_bridge)
target_compile_definitions(Tone PUBLIC NDEBUG JUCE_WEB_BROWSER=0 JUCE_USE_CURL=0 JUCE_VST3_CAN_REPLACE_VST2=0)
target_link_libraries(Tone PRIVATE juce::juce_audio_utils)

# Beside each other, where the tests and the examples look for them.
foreach(format VST3 AU)
  if(TARGET Tone_${format})
    get_target_property(bundle Tone_${format} JUCE_PLUGIN_ARTEFACT_FILE)
    set(bundle "$<GENEX_EVAL:${bundle}>")
    add_custom_target(link_${format} ALL COMMAND ln -sf ${bundle} ${CMAKE_BINARY_DIR}/ DEPENDS Tone_${format} VERBATIM)
  endif()
endforeach()
