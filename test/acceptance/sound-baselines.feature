Feature: The sound of Debian's plug-ins stays the same

  Scenario Outline: <name>
    Given I launch "<plug-in>"
    Then the output should sound like "<name>"

    Examples:
      | name       | plug-in                                         |
      | compressor | ZamComp.vst3                                    |
      | equaliser  | ZamEQ2.vst3                                     |
      | delay      | ZamDelay.vst3                                   |
      | tube       | ZamTube.vst3                                    |
      | mverb      | MVerb.lv2                                       |
      | plate      | DragonflyPlateReverb.lv2                        |
      | bass       | Nekobi.lv2                                      |
      | strings    | Kars.lv2                                        |
      | chorus     | gx_chorus.lv2                                   |
      | lsp        | http://lsp-plug.in/plugins/lv2/compressor_mono  |
