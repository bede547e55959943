<abi-corpus version='2.1' soname='libhutugo.so.1'>
  <elf-function-symbols>
    <elf-symbol name='_ZN6hutugo5codes12Distribution10of_messageESt4spanIKjLm18446744073709551615EEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12Distribution5parseESt4spanIKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEELm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC1ENS0_12ExactWeightsE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC1ESt16initializer_listImE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC1ESt4spanIKmLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC2ENS0_12ExactWeightsE' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes12DistributionC1ENS0_12ExactWeightsE' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC2ESt16initializer_listImE' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes12DistributionC1ESt16initializer_listImE' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12DistributionC2ESt4spanIKmLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes12DistributionC1ESt4spanIKmLm18446744073709551615EE' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12TunstallCodeC1ERKNS0_12DistributionEjNS0_12TunstallTailEjm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12TunstallCodeC2ERKNS0_12DistributionEjNS0_12TunstallTailEjm' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes12TunstallCodeC1ERKNS0_12DistributionEjNS0_12TunstallTailEjm' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12huffman_codeERKNS0_12DistributionEjj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes12shannon_codeERKNS0_12DistributionEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13MarkovHuffmanC1ESt4spanIKjLm18446744073709551615EEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13MarkovHuffmanC2ESt4spanIKjLm18446744073709551615EEm' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes13MarkovHuffmanC1ESt4spanIKjLm18446744073709551615EEm' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13golomb_decodeERNS0_11DigitReaderEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13golomb_encodeEmmRSt6vectorIjSaIjEE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13grow_tunstallESt4spanIKjLm18446744073709551615EEmmRNS0_12TunstallTrieE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes13read_codebookERNS0_11DigitReaderENS0_12CodebookFormEmj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes14canonical_codeESt4spanIKjLm18446744073709551615EEjNS0_14CanonicalOrderE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes14joint_measuresERKNS0_12DistributionEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes14write_codebookERKNS0_4CodeENS0_12CodebookFormE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffman6decodeERNS0_11DigitReaderE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffman6encodeEjRSt6vectorIjSaIjEE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanC1EOS1_' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanC1EmNS0_13AdaptiveStartEmj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanC2EOS1_' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes15AdaptiveHuffmanC1EOS1_' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanC2EmNS0_13AdaptiveStartEmj' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes15AdaptiveHuffmanC1EmNS0_13AdaptiveStartEmj' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanD1Ev' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanD2Ev' type='func-type' binding='global-binding' visibility='default-visibility' alias='_ZN6hutugo5codes15AdaptiveHuffmanD1Ev' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes15AdaptiveHuffmanaSEOS1_' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes16codeword_lengthsERKNS0_4CodeE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes16entropy_of_orderESt4spanIKhLm18446744073709551615EEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes16entropy_of_orderESt4spanIKjLm18446744073709551615EEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes6decodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes6encodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes7entropyERKNS0_12DistributionEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes7measureERKNS0_4CodeERKNS0_12DistributionEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes8classifyERKNS0_4CodeE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes9fano_codeERKNS0_12DistributionEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZN6hutugo5codes9kraft_sumESt4spanIKjLm18446744073709551615EEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12Distribution11probabilityEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12Distribution13by_likelihoodEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12Distribution4sizeEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12Distribution6groupsEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12Distribution6occursEj' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode11probabilityEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode4sizeEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode4wordEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode6decodeESt4spanIKjLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode6encodeESt4spanIKjLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode8codewordEm' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes12TunstallCode8measuresEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes13MarkovHuffman6decodeESt4spanIKjLm18446744073709551615EES4_' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes13MarkovHuffman6encodeESt4spanIKjLm18446744073709551615EES4_' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes13MarkovHuffman8contextsEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes13MarkovHuffman9followersESt4spanIKjLm18446744073709551615EE' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes15AdaptiveHuffman4treeEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZNK6hutugo5codes15AdaptiveHuffman8contextsEv' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_audio_packet_samples' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decode' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_blocks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_finish' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_open' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_open_missing' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_reset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_set' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_stats' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_decoder_use_pool' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encode' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_reset' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_set' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_use_pool' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_encoder_write' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_last_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_option_at' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_option_default' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_packet_cell_size' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_packet_find' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_packet_restamp' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_pixel_format_at' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_pixel_format_from_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_pixel_format_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_pixel_format_planes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_probe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_reader_describe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_reader_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_reader_measure' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_reader_new' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_reader_seek' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_simd_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='hutugo_version_string' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <elf-variable-symbols>
    <elf-symbol name='_ZTIN6hutugo5codes11DecodeErrorE' size='24' type='object-type' binding='weak-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZTSN6hutugo5codes11DecodeErrorE' size='29' type='object-type' binding='weak-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='_ZTVN6hutugo5codes11DecodeErrorE' size='40' type='object-type' binding='weak-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='adaptive_huffman.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='bool' size-in-bits='8' id='type-id-1'/>
    <type-decl name='char' size-in-bits='8' id='type-id-2'/>
    <type-decl name='int' size-in-bits='32' id='type-id-3'/>
    <type-decl name='long int' size-in-bits='64' id='type-id-4'/>
    <typedef-decl name='__uint32_t' type-id='type-id-5' id='type-id-6'/>
    <typedef-decl name='__uint64_t' type-id='type-id-7' id='type-id-8'/>
    <typedef-decl name='uint32_t' type-id='type-id-6' id='type-id-9'/>
    <typedef-decl name='uint64_t' type-id='type-id-8' id='type-id-10'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='type-id-11'/>
    <type-decl name='unsigned int' size-in-bits='32' id='type-id-5'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='type-id-7'/>
    <reference-type-def kind='lvalue' type-id='type-id-12' size-in-bits='64' id='type-id-13'/>
    <reference-type-def kind='lvalue' type-id='type-id-14' size-in-bits='64' id='type-id-15'/>
    <reference-type-def kind='lvalue' type-id='type-id-16' size-in-bits='64' id='type-id-17'/>
    <pointer-type-def type-id='type-id-16' size-in-bits='64' id='type-id-18'/>
    <reference-type-def kind='lvalue' type-id='type-id-19' size-in-bits='64' id='type-id-20'/>
    <pointer-type-def type-id='type-id-19' size-in-bits='64' id='type-id-21'/>
    <reference-type-def kind='lvalue' type-id='type-id-22' size-in-bits='64' id='type-id-23'/>
    <pointer-type-def type-id='type-id-22' size-in-bits='64' id='type-id-24'/>
    <reference-type-def kind='lvalue' type-id='type-id-25' size-in-bits='64' id='type-id-26'/>
    <pointer-type-def type-id='type-id-25' size-in-bits='64' id='type-id-27'/>
    <qualified-type-def type-id='type-id-12' const='yes' id='type-id-28'/>
    <reference-type-def kind='lvalue' type-id='type-id-28' size-in-bits='64' id='type-id-29'/>
    <qualified-type-def type-id='type-id-14' const='yes' id='type-id-30'/>
    <reference-type-def kind='lvalue' type-id='type-id-30' size-in-bits='64' id='type-id-31'/>
    <qualified-type-def type-id='type-id-16' const='yes' id='type-id-32'/>
    <pointer-type-def type-id='type-id-32' size-in-bits='64' id='type-id-33'/>
    <qualified-type-def type-id='type-id-19' const='yes' id='type-id-34'/>
    <pointer-type-def type-id='type-id-34' size-in-bits='64' id='type-id-35'/>
    <qualified-type-def type-id='type-id-22' const='yes' id='type-id-36'/>
    <pointer-type-def type-id='type-id-36' size-in-bits='64' id='type-id-37'/>
    <qualified-type-def type-id='type-id-25' const='yes' id='type-id-38'/>
    <pointer-type-def type-id='type-id-38' size-in-bits='64' id='type-id-39'/>
    <qualified-type-def type-id='type-id-2' const='yes' id='type-id-40'/>
    <pointer-type-def type-id='type-id-40' size-in-bits='64' id='type-id-41'/>
    <qualified-type-def type-id='type-id-42' const='yes' id='type-id-43'/>
    <pointer-type-def type-id='type-id-43' size-in-bits='64' id='type-id-44'/>
    <qualified-type-def type-id='type-id-45' const='yes' id='type-id-46'/>
    <pointer-type-def type-id='type-id-46' size-in-bits='64' id='type-id-47'/>
    <qualified-type-def type-id='type-id-48' const='yes' id='type-id-49'/>
    <pointer-type-def type-id='type-id-49' size-in-bits='64' id='type-id-50'/>
    <qualified-type-def type-id='type-id-51' const='yes' id='type-id-52'/>
    <reference-type-def kind='lvalue' type-id='type-id-52' size-in-bits='64' id='type-id-53'/>
    <qualified-type-def type-id='type-id-54' const='yes' id='type-id-55'/>
    <reference-type-def kind='lvalue' type-id='type-id-55' size-in-bits='64' id='type-id-56'/>
    <qualified-type-def type-id='type-id-57' const='yes' id='type-id-58'/>
    <reference-type-def kind='lvalue' type-id='type-id-58' size-in-bits='64' id='type-id-59'/>
    <qualified-type-def type-id='type-id-60' const='yes' id='type-id-61'/>
    <reference-type-def kind='lvalue' type-id='type-id-61' size-in-bits='64' id='type-id-62'/>
    <qualified-type-def type-id='type-id-63' const='yes' id='type-id-64'/>
    <reference-type-def kind='lvalue' type-id='type-id-64' size-in-bits='64' id='type-id-65'/>
    <qualified-type-def type-id='type-id-66' const='yes' id='type-id-67'/>
    <pointer-type-def type-id='type-id-67' size-in-bits='64' id='type-id-68'/>
    <qualified-type-def type-id='type-id-69' const='yes' id='type-id-70'/>
    <reference-type-def kind='lvalue' type-id='type-id-70' size-in-bits='64' id='type-id-71'/>
    <qualified-type-def type-id='type-id-72' const='yes' id='type-id-73'/>
    <reference-type-def kind='lvalue' type-id='type-id-73' size-in-bits='64' id='type-id-74'/>
    <qualified-type-def type-id='type-id-75' const='yes' id='type-id-76'/>
    <reference-type-def kind='lvalue' type-id='type-id-76' size-in-bits='64' id='type-id-77'/>
    <qualified-type-def type-id='type-id-78' const='yes' id='type-id-79'/>
    <pointer-type-def type-id='type-id-79' size-in-bits='64' id='type-id-80'/>
    <qualified-type-def type-id='type-id-81' const='yes' id='type-id-82'/>
    <reference-type-def kind='lvalue' type-id='type-id-82' size-in-bits='64' id='type-id-83'/>
    <qualified-type-def type-id='type-id-84' const='yes' id='type-id-85'/>
    <reference-type-def kind='lvalue' type-id='type-id-85' size-in-bits='64' id='type-id-86'/>
    <qualified-type-def type-id='type-id-87' const='yes' id='type-id-88'/>
    <reference-type-def kind='lvalue' type-id='type-id-88' size-in-bits='64' id='type-id-89'/>
    <qualified-type-def type-id='type-id-90' const='yes' id='type-id-91'/>
    <pointer-type-def type-id='type-id-91' size-in-bits='64' id='type-id-92'/>
    <qualified-type-def type-id='type-id-93' const='yes' id='type-id-94'/>
    <reference-type-def kind='lvalue' type-id='type-id-94' size-in-bits='64' id='type-id-95'/>
    <pointer-type-def type-id='type-id-94' size-in-bits='64' id='type-id-96'/>
    <qualified-type-def type-id='type-id-97' const='yes' id='type-id-98'/>
    <reference-type-def kind='lvalue' type-id='type-id-98' size-in-bits='64' id='type-id-99'/>
    <pointer-type-def type-id='type-id-98' size-in-bits='64' id='type-id-100'/>
    <qualified-type-def type-id='type-id-101' const='yes' id='type-id-102'/>
    <reference-type-def kind='lvalue' type-id='type-id-102' size-in-bits='64' id='type-id-103'/>
    <qualified-type-def type-id='type-id-104' const='yes' id='type-id-105'/>
    <pointer-type-def type-id='type-id-105' size-in-bits='64' id='type-id-106'/>
    <qualified-type-def type-id='type-id-107' const='yes' id='type-id-108'/>
    <qualified-type-def type-id='type-id-109' const='yes' id='type-id-110'/>
    <reference-type-def kind='lvalue' type-id='type-id-110' size-in-bits='64' id='type-id-111'/>
    <qualified-type-def type-id='type-id-112' const='yes' id='type-id-113'/>
    <reference-type-def kind='lvalue' type-id='type-id-113' size-in-bits='64' id='type-id-114'/>
    <qualified-type-def type-id='type-id-115' const='yes' id='type-id-116'/>
    <reference-type-def kind='lvalue' type-id='type-id-116' size-in-bits='64' id='type-id-117'/>
    <qualified-type-def type-id='type-id-118' const='yes' id='type-id-119'/>
    <reference-type-def kind='lvalue' type-id='type-id-119' size-in-bits='64' id='type-id-120'/>
    <qualified-type-def type-id='type-id-121' const='yes' id='type-id-122'/>
    <reference-type-def kind='lvalue' type-id='type-id-122' size-in-bits='64' id='type-id-123'/>
    <pointer-type-def type-id='type-id-122' size-in-bits='64' id='type-id-124'/>
    <qualified-type-def type-id='type-id-125' const='yes' id='type-id-126'/>
    <pointer-type-def type-id='type-id-126' size-in-bits='64' id='type-id-127'/>
    <qualified-type-def type-id='type-id-128' const='yes' id='type-id-129'/>
    <pointer-type-def type-id='type-id-129' size-in-bits='64' id='type-id-130'/>
    <qualified-type-def type-id='type-id-131' const='yes' id='type-id-132'/>
    <pointer-type-def type-id='type-id-132' size-in-bits='64' id='type-id-133'/>
    <qualified-type-def type-id='type-id-134' const='yes' id='type-id-135'/>
    <pointer-type-def type-id='type-id-135' size-in-bits='64' id='type-id-136'/>
    <qualified-type-def type-id='type-id-137' const='yes' id='type-id-138'/>
    <qualified-type-def type-id='type-id-139' const='yes' id='type-id-140'/>
    <reference-type-def kind='lvalue' type-id='type-id-140' size-in-bits='64' id='type-id-141'/>
    <pointer-type-def type-id='type-id-140' size-in-bits='64' id='type-id-142'/>
    <qualified-type-def type-id='type-id-143' const='yes' id='type-id-144'/>
    <reference-type-def kind='lvalue' type-id='type-id-144' size-in-bits='64' id='type-id-145'/>
    <qualified-type-def type-id='type-id-146' const='yes' id='type-id-147'/>
    <reference-type-def kind='lvalue' type-id='type-id-147' size-in-bits='64' id='type-id-148'/>
    <pointer-type-def type-id='type-id-147' size-in-bits='64' id='type-id-149'/>
    <qualified-type-def type-id='type-id-150' const='yes' id='type-id-151'/>
    <reference-type-def kind='lvalue' type-id='type-id-151' size-in-bits='64' id='type-id-152'/>
    <qualified-type-def type-id='type-id-153' const='yes' id='type-id-154'/>
    <reference-type-def kind='lvalue' type-id='type-id-154' size-in-bits='64' id='type-id-155'/>
    <pointer-type-def type-id='type-id-154' size-in-bits='64' id='type-id-156'/>
    <qualified-type-def type-id='type-id-157' const='yes' id='type-id-158'/>
    <reference-type-def kind='lvalue' type-id='type-id-158' size-in-bits='64' id='type-id-159'/>
    <qualified-type-def type-id='type-id-160' const='yes' id='type-id-161'/>
    <reference-type-def kind='lvalue' type-id='type-id-161' size-in-bits='64' id='type-id-162'/>
    <qualified-type-def type-id='type-id-163' const='yes' id='type-id-164'/>
    <qualified-type-def type-id='type-id-165' const='yes' id='type-id-166'/>
    <reference-type-def kind='lvalue' type-id='type-id-166' size-in-bits='64' id='type-id-167'/>
    <qualified-type-def type-id='type-id-168' const='yes' id='type-id-169'/>
    <reference-type-def kind='lvalue' type-id='type-id-169' size-in-bits='64' id='type-id-170'/>
    <pointer-type-def type-id='type-id-169' size-in-bits='64' id='type-id-171'/>
    <qualified-type-def type-id='type-id-172' const='yes' id='type-id-173'/>
    <reference-type-def kind='lvalue' type-id='type-id-173' size-in-bits='64' id='type-id-174'/>
    <qualified-type-def type-id='type-id-175' const='yes' id='type-id-176'/>
    <reference-type-def kind='lvalue' type-id='type-id-176' size-in-bits='64' id='type-id-177'/>
    <qualified-type-def type-id='type-id-178' const='yes' id='type-id-179'/>
    <qualified-type-def type-id='type-id-180' const='yes' id='type-id-181'/>
    <reference-type-def kind='lvalue' type-id='type-id-181' size-in-bits='64' id='type-id-182'/>
    <qualified-type-def type-id='type-id-5' const='yes' id='type-id-183'/>
    <reference-type-def kind='lvalue' type-id='type-id-183' size-in-bits='64' id='type-id-184'/>
    <pointer-type-def type-id='type-id-183' size-in-bits='64' id='type-id-185'/>
    <qualified-type-def type-id='type-id-185' const='yes' id='type-id-186'/>
    <reference-type-def kind='lvalue' type-id='type-id-186' size-in-bits='64' id='type-id-187'/>
    <reference-type-def kind='lvalue' type-id='type-id-42' size-in-bits='64' id='type-id-188'/>
    <reference-type-def kind='rvalue' type-id='type-id-42' size-in-bits='64' id='type-id-189'/>
    <pointer-type-def type-id='type-id-42' size-in-bits='64' id='type-id-190'/>
    <reference-type-def kind='lvalue' type-id='type-id-45' size-in-bits='64' id='type-id-191'/>
    <reference-type-def kind='rvalue' type-id='type-id-45' size-in-bits='64' id='type-id-192'/>
    <pointer-type-def type-id='type-id-45' size-in-bits='64' id='type-id-193'/>
    <qualified-type-def type-id='type-id-193' const='yes' id='type-id-194'/>
    <reference-type-def kind='lvalue' type-id='type-id-194' size-in-bits='64' id='type-id-195'/>
    <reference-type-def kind='lvalue' type-id='type-id-196' size-in-bits='64' id='type-id-197'/>
    <pointer-type-def type-id='type-id-196' size-in-bits='64' id='type-id-198'/>
    <qualified-type-def type-id='type-id-198' const='yes' id='type-id-199'/>
    <reference-type-def kind='lvalue' type-id='type-id-199' size-in-bits='64' id='type-id-200'/>
    <reference-type-def kind='lvalue' type-id='type-id-198' size-in-bits='64' id='type-id-201'/>
    <reference-type-def kind='lvalue' type-id='type-id-48' size-in-bits='64' id='type-id-202'/>
    <pointer-type-def type-id='type-id-48' size-in-bits='64' id='type-id-203'/>
    <reference-type-def kind='lvalue' type-id='type-id-204' size-in-bits='64' id='type-id-205'/>
    <reference-type-def kind='lvalue' type-id='type-id-51' size-in-bits='64' id='type-id-206'/>
    <reference-type-def kind='rvalue' type-id='type-id-51' size-in-bits='64' id='type-id-207'/>
    <pointer-type-def type-id='type-id-51' size-in-bits='64' id='type-id-208'/>
    <reference-type-def kind='lvalue' type-id='type-id-54' size-in-bits='64' id='type-id-209'/>
    <reference-type-def kind='rvalue' type-id='type-id-54' size-in-bits='64' id='type-id-210'/>
    <pointer-type-def type-id='type-id-54' size-in-bits='64' id='type-id-211'/>
    <reference-type-def kind='lvalue' type-id='type-id-57' size-in-bits='64' id='type-id-212'/>
    <reference-type-def kind='rvalue' type-id='type-id-57' size-in-bits='64' id='type-id-213'/>
    <pointer-type-def type-id='type-id-57' size-in-bits='64' id='type-id-214'/>
    <reference-type-def kind='lvalue' type-id='type-id-60' size-in-bits='64' id='type-id-215'/>
    <reference-type-def kind='lvalue' type-id='type-id-63' size-in-bits='64' id='type-id-216'/>
    <reference-type-def kind='rvalue' type-id='type-id-63' size-in-bits='64' id='type-id-217'/>
    <pointer-type-def type-id='type-id-63' size-in-bits='64' id='type-id-218'/>
    <reference-type-def kind='rvalue' type-id='type-id-66' size-in-bits='64' id='type-id-219'/>
    <pointer-type-def type-id='type-id-66' size-in-bits='64' id='type-id-220'/>
    <reference-type-def kind='lvalue' type-id='type-id-69' size-in-bits='64' id='type-id-221'/>
    <reference-type-def kind='rvalue' type-id='type-id-69' size-in-bits='64' id='type-id-222'/>
    <reference-type-def kind='rvalue' type-id='type-id-223' size-in-bits='64' id='type-id-224'/>
    <pointer-type-def type-id='type-id-223' size-in-bits='64' id='type-id-225'/>
    <reference-type-def kind='lvalue' type-id='type-id-72' size-in-bits='64' id='type-id-226'/>
    <reference-type-def kind='rvalue' type-id='type-id-72' size-in-bits='64' id='type-id-227'/>
    <pointer-type-def type-id='type-id-72' size-in-bits='64' id='type-id-228'/>
    <reference-type-def kind='rvalue' type-id='type-id-78' size-in-bits='64' id='type-id-229'/>
    <pointer-type-def type-id='type-id-78' size-in-bits='64' id='type-id-230'/>
    <reference-type-def kind='lvalue' type-id='type-id-81' size-in-bits='64' id='type-id-231'/>
    <reference-type-def kind='rvalue' type-id='type-id-81' size-in-bits='64' id='type-id-232'/>
    <reference-type-def kind='rvalue' type-id='type-id-233' size-in-bits='64' id='type-id-234'/>
    <pointer-type-def type-id='type-id-233' size-in-bits='64' id='type-id-235'/>
    <reference-type-def kind='lvalue' type-id='type-id-84' size-in-bits='64' id='type-id-236'/>
    <reference-type-def kind='rvalue' type-id='type-id-84' size-in-bits='64' id='type-id-237'/>
    <pointer-type-def type-id='type-id-84' size-in-bits='64' id='type-id-238'/>
    <pointer-type-def type-id='type-id-90' size-in-bits='64' id='type-id-239'/>
    <pointer-type-def type-id='type-id-93' size-in-bits='64' id='type-id-240'/>
    <pointer-type-def type-id='type-id-97' size-in-bits='64' id='type-id-241'/>
    <reference-type-def kind='lvalue' type-id='type-id-242' size-in-bits='64' id='type-id-243'/>
    <reference-type-def kind='rvalue' type-id='type-id-242' size-in-bits='64' id='type-id-244'/>
    <pointer-type-def type-id='type-id-242' size-in-bits='64' id='type-id-245'/>
    <reference-type-def kind='lvalue' type-id='type-id-104' size-in-bits='64' id='type-id-246'/>
    <reference-type-def kind='rvalue' type-id='type-id-104' size-in-bits='64' id='type-id-247'/>
    <pointer-type-def type-id='type-id-104' size-in-bits='64' id='type-id-248'/>
    <reference-type-def kind='lvalue' type-id='type-id-107' size-in-bits='64' id='type-id-249'/>
    <pointer-type-def type-id='type-id-250' size-in-bits='64' id='type-id-251'/>
    <reference-type-def kind='lvalue' type-id='type-id-109' size-in-bits='64' id='type-id-252'/>
    <pointer-type-def type-id='type-id-109' size-in-bits='64' id='type-id-253'/>
    <reference-type-def kind='lvalue' type-id='type-id-112' size-in-bits='64' id='type-id-254'/>
    <pointer-type-def type-id='type-id-112' size-in-bits='64' id='type-id-255'/>
    <pointer-type-def type-id='type-id-256' size-in-bits='64' id='type-id-257'/>
    <reference-type-def kind='lvalue' type-id='type-id-115' size-in-bits='64' id='type-id-258'/>
    <reference-type-def kind='lvalue' type-id='type-id-118' size-in-bits='64' id='type-id-259'/>
    <reference-type-def kind='lvalue' type-id='type-id-121' size-in-bits='64' id='type-id-260'/>
    <pointer-type-def type-id='type-id-121' size-in-bits='64' id='type-id-261'/>
    <pointer-type-def type-id='type-id-125' size-in-bits='64' id='type-id-262'/>
    <pointer-type-def type-id='type-id-128' size-in-bits='64' id='type-id-263'/>
    <reference-type-def kind='lvalue' type-id='type-id-139' size-in-bits='64' id='type-id-264'/>
    <pointer-type-def type-id='type-id-139' size-in-bits='64' id='type-id-265'/>
    <reference-type-def kind='lvalue' type-id='type-id-266' size-in-bits='64' id='type-id-267'/>
    <reference-type-def kind='lvalue' type-id='type-id-143' size-in-bits='64' id='type-id-268'/>
    <reference-type-def kind='rvalue' type-id='type-id-143' size-in-bits='64' id='type-id-269'/>
    <pointer-type-def type-id='type-id-143' size-in-bits='64' id='type-id-270'/>
    <reference-type-def kind='lvalue' type-id='type-id-146' size-in-bits='64' id='type-id-271'/>
    <reference-type-def kind='rvalue' type-id='type-id-146' size-in-bits='64' id='type-id-272'/>
    <pointer-type-def type-id='type-id-146' size-in-bits='64' id='type-id-273'/>
    <reference-type-def kind='lvalue' type-id='type-id-150' size-in-bits='64' id='type-id-274'/>
    <reference-type-def kind='lvalue' type-id='type-id-153' size-in-bits='64' id='type-id-275'/>
    <reference-type-def kind='rvalue' type-id='type-id-153' size-in-bits='64' id='type-id-276'/>
    <pointer-type-def type-id='type-id-153' size-in-bits='64' id='type-id-277'/>
    <reference-type-def kind='lvalue' type-id='type-id-157' size-in-bits='64' id='type-id-278'/>
    <reference-type-def kind='rvalue' type-id='type-id-165' size-in-bits='64' id='type-id-279'/>
    <reference-type-def kind='lvalue' type-id='type-id-168' size-in-bits='64' id='type-id-280'/>
    <reference-type-def kind='rvalue' type-id='type-id-168' size-in-bits='64' id='type-id-281'/>
    <pointer-type-def type-id='type-id-168' size-in-bits='64' id='type-id-282'/>
    <reference-type-def kind='lvalue' type-id='type-id-172' size-in-bits='64' id='type-id-283'/>
    <reference-type-def kind='rvalue' type-id='type-id-180' size-in-bits='64' id='type-id-284'/>
    <reference-type-def kind='lvalue' type-id='type-id-5' size-in-bits='64' id='type-id-285'/>
    <reference-type-def kind='rvalue' type-id='type-id-5' size-in-bits='64' id='type-id-286'/>
    <pointer-type-def type-id='type-id-5' size-in-bits='64' id='type-id-287'/>
    <qualified-type-def type-id='type-id-287' const='yes' id='type-id-288'/>
    <reference-type-def kind='lvalue' type-id='type-id-288' size-in-bits='64' id='type-id-289'/>
    <pointer-type-def type-id='type-id-290' size-in-bits='64' id='type-id-291'/>
    <type-decl name='void' id='type-id-290'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='AdaptiveHuffman' size-in-bits='64' visibility='default' id='type-id-42'>
          <member-type access='public'>
            <class-decl name='Node' size-in-bits='96' is-struct='yes' visibility='default' id='type-id-45'>
              <data-member access='public' layout-offset-in-bits='0'>
                <var-decl name='weight' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='32'>
                <var-decl name='children' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='64'>
                <var-decl name='symbol' type-id='type-id-292' visibility='default'/>
              </data-member>
            </class-decl>
          </member-type>
          <member-type access='private'>
            <class-decl name='State' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-196'/>
          </member-type>
          <data-member access='private' static='yes'>
            <var-decl name='kMaxAlphabet' type-id='type-id-138' mangled-name='_ZN6hutugo5codes15AdaptiveHuffman12kMaxAlphabetE' visibility='default'/>
          </data-member>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='state_' type-id='type-id-146' visibility='default'/>
          </data-member>
          <member-function access='public' const='yes'>
            <function-decl name='tree' mangled-name='_ZNK6hutugo5codes15AdaptiveHuffman4treeEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes15AdaptiveHuffman4treeEv'>
              <parameter type-id='type-id-44' is-artificial='yes'/>
              <return type-id='type-id-153'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='contexts' mangled-name='_ZNK6hutugo5codes15AdaptiveHuffman8contextsEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes15AdaptiveHuffman8contextsEv'>
              <parameter type-id='type-id-44' is-artificial='yes'/>
              <return type-id='type-id-137'/>
            </function-decl>
          </member-function>
          <member-function access='public'>
            <function-decl name='decode' mangled-name='_ZN6hutugo5codes15AdaptiveHuffman6decodeERNS0_11DigitReaderE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffman6decodeERNS0_11DigitReaderE'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-202'/>
              <return type-id='type-id-292'/>
            </function-decl>
          </member-function>
          <member-function access='public'>
            <function-decl name='encode' mangled-name='_ZN6hutugo5codes15AdaptiveHuffman6encodeEjRSt6vectorIjSaIjEE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffman6encodeEjRSt6vectorIjSaIjEE'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-292'/>
              <parameter type-id='type-id-205'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' destructor='yes'>
            <function-decl name='~AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanD4Ev' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-3' is-artificial='yes'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' destructor='yes'>
            <function-decl name='~AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanD2Ev' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffmanD2Ev'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-3' is-artificial='yes'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public'>
            <function-decl name='operator=' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanaSEOS1_' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffmanaSEOS1_'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-189'/>
              <return type-id='type-id-188'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanC4EOS1_' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-189'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanC2EOS1_' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffmanC2EOS1_'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-189'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanC4EmNS0_13AdaptiveStartEmj' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <parameter type-id='type-id-293'/>
              <parameter type-id='type-id-137'/>
              <parameter type-id='type-id-9'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='AdaptiveHuffman' mangled-name='_ZN6hutugo5codes15AdaptiveHuffmanC2EmNS0_13AdaptiveStartEmj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes15AdaptiveHuffmanC2EmNS0_13AdaptiveStartEmj'>
              <parameter type-id='type-id-190' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <parameter type-id='type-id-293'/>
              <parameter type-id='type-id-137'/>
              <parameter type-id='type-id-9'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
        </class-decl>
        <class-decl name='DigitReader' size-in-bits='128' visibility='default' id='type-id-48'>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='rest_' type-id='type-id-139' visibility='default'/>
          </data-member>
        </class-decl>
        <enum-decl name='AdaptiveStart' id='type-id-293'>
          <underlying-type type-id='type-id-11'/>
          <enumerator name='placeholder' value='0'/>
          <enumerator name='balanced' value='1'/>
        </enum-decl>
        <typedef-decl name='Digits' type-id='type-id-168' id='type-id-204'/>
        <typedef-decl name='Symbol' type-id='type-id-9' id='type-id-292'/>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__new_allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt;' size-in-bits='8' visibility='default' id='type-id-93'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-294'/>
        </member-type>
      </class-decl>
      <class-decl name='__new_allocator&lt;unsigned int&gt;' size-in-bits='8' visibility='default' id='type-id-97'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-295'/>
        </member-type>
      </class-decl>
      <class-decl name='__uniq_ptr_impl&lt;hutugo::codes::AdaptiveHuffman::State, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-104'>
        <member-type access='private'>
          <class-decl name='_Ptr&lt;hutugo::codes::AdaptiveHuffman::State, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt;, void&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-296'>
            <member-type access='public'>
              <typedef-decl name='type' type-id='type-id-198' id='type-id-297'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-297' id='type-id-107'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_t' type-id='type-id-143' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt;' size-in-bits='8' visibility='default' id='type-id-109'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-93'/>
      </class-decl>
      <class-decl name='allocator&lt;unsigned int&gt;' size-in-bits='8' visibility='default' id='type-id-112'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-97'/>
      </class-decl>
      <class-decl name='initializer_list&lt;hutugo::codes::AdaptiveHuffman::Node&gt;' size-in-bits='128' visibility='default' id='type-id-125'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-47' id='type-id-298'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-47' id='type-id-299'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-300'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-299' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-300' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='initializer_list&lt;unsigned int&gt;' size-in-bits='128' visibility='default' id='type-id-128'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-185' id='type-id-301'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-185' id='type-id-302'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-303'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-302' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-303' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='span&lt;unsigned int const, 18446744073709551615&gt;' size-in-bits='128' visibility='default' id='type-id-139'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-183' id='type-id-266'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-19' id='type-id-304'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-185' id='type-id-305'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-267' id='type-id-306'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-308' id='type-id-307'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-309'/>
        </member-type>
        <data-member access='public' static='yes'>
          <var-decl name='extent' type-id='type-id-138' mangled-name='_ZNSt4spanIKjLm18446744073709551615EE6extentE' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-305' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_extent' type-id='type-id-90' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='tuple&lt;hutugo::codes::AdaptiveHuffman::State*, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-143'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-57'/>
      </class-decl>
      <class-decl name='unique_ptr&lt;hutugo::codes::AdaptiveHuffman::State, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-146'>
        <member-type access='public'>
          <typedef-decl name='deleter_type' type-id='type-id-121' id='type-id-150'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-107' id='type-id-310'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_t' type-id='type-id-242' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='vector&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt;' size-in-bits='192' visibility='default' id='type-id-153'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-66'/>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-69' id='type-id-157'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-109' id='type-id-160'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-312' id='type-id-311'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-314' id='type-id-313'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-316' id='type-id-315'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-16' id='type-id-317'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-319' id='type-id-318'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-321' id='type-id-320'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-323' id='type-id-322'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-163'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-45' id='type-id-165'/>
        </member-type>
      </class-decl>
      <class-decl name='vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;' size-in-bits='192' visibility='default' id='type-id-168'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-78'/>
        <member-type access='protected'>
          <class-decl name='_Temporary_value' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-324'>
            <member-type access='private'>
              <union-decl name='_Storage' size-in-bits='32' visibility='default' id='type-id-325'>
                <data-member access='public'>
                  <var-decl name='_M_byte' type-id='type-id-326' visibility='default'/>
                </data-member>
                <data-member access='public'>
                  <var-decl name='_M_val' type-id='type-id-5' visibility='default'/>
                </data-member>
              </union-decl>
            </member-type>
            <data-member access='private' layout-offset-in-bits='0'>
              <var-decl name='_M_this' type-id='type-id-282' visibility='default'/>
            </data-member>
            <data-member access='private' layout-offset-in-bits='64'>
              <var-decl name='_M_storage' type-id='type-id-325' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-81' id='type-id-172'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-112' id='type-id-175'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-22' id='type-id-327'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-329' id='type-id-328'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-331' id='type-id-330'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-332'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-25' id='type-id-334'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-336' id='type-id-335'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-338' id='type-id-337'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-340' id='type-id-339'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-178'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-5' id='type-id-180'/>
        </member-type>
      </class-decl>
      <class-decl name='_Head_base&lt;0, hutugo::codes::AdaptiveHuffman::State*, false&gt;' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-51'>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_head_impl' type-id='type-id-198' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='_Head_base&lt;1, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt;, true&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-54'>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_head_impl' type-id='type-id-121' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='_Tuple_impl&lt;0, hutugo::codes::AdaptiveHuffman::State*, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt; &gt;' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-57'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-63'/>
        <base-class access='private' layout-offset-in-bits='0' type-id='type-id-51'/>
        <member-type access='public'>
          <typedef-decl name='_Inherited' type-id='type-id-63' id='type-id-60'/>
        </member-type>
      </class-decl>
      <class-decl name='_Tuple_impl&lt;1, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-63'>
        <base-class access='private' layout-offset-in-bits='0' type-id='type-id-54'/>
      </class-decl>
      <class-decl name='_Vector_base&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-66'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-223'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-109'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-72'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-72'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-319' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-319' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-319' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-341' id='type-id-69'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-109' id='type-id-75'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-342' id='type-id-319'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-223' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='_Vector_base&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-78'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-233'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-112'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-84'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-84'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-336' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-336' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-336' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-343' id='type-id-81'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-112' id='type-id-87'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-344' id='type-id-336'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-233' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__add_lvalue_reference_helper&lt;hutugo::codes::AdaptiveHuffman::State, true&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-345'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-197' id='type-id-346'/>
        </member-type>
      </class-decl>
      <class-decl name='__conditional&lt;true&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-347'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-145' id='type-id-348'/>
        </member-type>
      </class-decl>
      <class-decl name='__type_identity&lt;std::allocator&lt;unsigned int&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-349'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-112' id='type-id-350'/>
        </member-type>
      </class-decl>
      <class-decl name='__uniq_ptr_data&lt;hutugo::codes::AdaptiveHuffman::State, std::default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt;, true, true&gt;' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-242'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-104'/>
      </class-decl>
      <class-decl name='__uses_alloc0' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-351'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-352'/>
        <member-type access='public'>
          <class-decl name='_Sink' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-250'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_a' type-id='type-id-250' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__uses_alloc_base' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-352'/>
      <class-decl name='allocator_arg_t' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-256'/>
      <class-decl name='allocator_traits&lt;std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-353'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-109' id='type-id-115'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-354'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-193' id='type-id-355'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-109' id='type-id-356'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-357'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-45' id='type-id-358'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;unsigned int&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-359'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-112' id='type-id-118'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-360'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-287' id='type-id-361'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-112' id='type-id-362'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-363'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-5' id='type-id-364'/>
        </member-type>
      </class-decl>
      <class-decl name='bidirectional_iterator_tag' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-365'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-366'/>
      </class-decl>
      <class-decl name='default_delete&lt;hutugo::codes::AdaptiveHuffman::State&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-121'/>
      <class-decl name='forward_iterator_tag' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-366'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-367'/>
      </class-decl>
      <class-decl name='input_iterator_tag' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-367'/>
      <class-decl name='integral_constant&lt;bool, false&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-131'>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-1' id='type-id-368'/>
        </member-type>
      </class-decl>
      <class-decl name='integral_constant&lt;bool, true&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-134'>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-1' id='type-id-369'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;hutugo::codes::AdaptiveHuffman::Node*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-370'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-371'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-193' id='type-id-372'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-191' id='type-id-373'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;unsigned int const*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-374'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-375'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-376'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-185' id='type-id-378'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-184' id='type-id-379'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;unsigned int*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-380'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-381'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-382'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-287' id='type-id-383'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-285' id='type-id-384'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-386' id='type-id-385'/>
        </member-type>
      </class-decl>
      <class-decl name='random_access_iterator_tag' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-377'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-365'/>
      </class-decl>
      <typedef-decl name='__conditional_t' type-id='type-id-348' id='type-id-387'/>
      <typedef-decl name='__type_identity_t' type-id='type-id-350' id='type-id-101'/>
      <typedef-decl name='false_type' type-id='type-id-131' id='type-id-388'/>
      <typedef-decl name='ptrdiff_t' type-id='type-id-4' id='type-id-333'/>
      <typedef-decl name='size_t' type-id='type-id-7' id='type-id-137'/>
      <typedef-decl name='true_type' type-id='type-id-134' id='type-id-389'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;const hutugo::codes::AdaptiveHuffman::Node*, std::vector&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-316'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;hutugo::codes::AdaptiveHuffman::Node*, std::vector&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-323'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;unsigned int const*, std::span&lt;unsigned int const, 18446744073709551615&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-308'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;unsigned int const*, std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-331'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;unsigned int*, std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-340'/>
      <namespace-decl name='__detail'>
        <class-decl name='__extent_storage&lt;18446744073709551615&gt;' size-in-bits='64' visibility='default' id='type-id-90'>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='_M_extent_value' type-id='type-id-137' visibility='default'/>
          </data-member>
        </class-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;hutugo::codes::AdaptiveHuffman::Node*, std::vector&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-16'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-371' id='type-id-390'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-372' id='type-id-391'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-373' id='type-id-392'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-193' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;unsigned int const*, std::span&lt;unsigned int const, 18446744073709551615&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-19'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-375' id='type-id-393'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-376' id='type-id-394'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-378' id='type-id-395'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-379' id='type-id-396'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-185' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;unsigned int const*, std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-22'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-375' id='type-id-397'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-376' id='type-id-398'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-378' id='type-id-399'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-379' id='type-id-400'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-185' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;unsigned int*, std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-25'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-381' id='type-id-401'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-382' id='type-id-402'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-383' id='type-id-403'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-384' id='type-id-404'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-385' id='type-id-405'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-287' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt;, hutugo::codes::AdaptiveHuffman::Node&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-406'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-353'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;hutugo::codes::AdaptiveHuffman::Node&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-407'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-356' id='type-id-341'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-29' id='type-id-314'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-355' id='type-id-342'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-13' id='type-id-321'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-358' id='type-id-12'/>
        </member-type>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;unsigned int&gt;, unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-408'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-359'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-409'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-362' id='type-id-343'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-31' id='type-id-329'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-361' id='type-id-344'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-15' id='type-id-338'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-364' id='type-id-14'/>
        </member-type>
      </class-decl>
      <class-decl name='__normal_iterator&lt;const hutugo::codes::AdaptiveHuffman::Node*, std::vector&lt;hutugo::codes::AdaptiveHuffman::Node, std::allocator&lt;hutugo::codes::AdaptiveHuffman::Node&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-312'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='classify.cpp' language='LANG_C_plus_plus_14'>
    <reference-type-def kind='lvalue' type-id='type-id-410' size-in-bits='64' id='type-id-411'/>
    <qualified-type-def type-id='type-id-410' const='yes' id='type-id-412'/>
    <reference-type-def kind='lvalue' type-id='type-id-412' size-in-bits='64' id='type-id-413'/>
    <qualified-type-def type-id='type-id-414' const='yes' id='type-id-415'/>
    <reference-type-def kind='lvalue' type-id='type-id-415' size-in-bits='64' id='type-id-416'/>
    <qualified-type-def type-id='type-id-417' const='yes' id='type-id-418'/>
    <pointer-type-def type-id='type-id-418' size-in-bits='64' id='type-id-419'/>
    <qualified-type-def type-id='type-id-420' const='yes' id='type-id-421'/>
    <reference-type-def kind='lvalue' type-id='type-id-421' size-in-bits='64' id='type-id-422'/>
    <qualified-type-def type-id='type-id-423' const='yes' id='type-id-424'/>
    <reference-type-def kind='lvalue' type-id='type-id-424' size-in-bits='64' id='type-id-425'/>
    <qualified-type-def type-id='type-id-426' const='yes' id='type-id-427'/>
    <reference-type-def kind='lvalue' type-id='type-id-427' size-in-bits='64' id='type-id-428'/>
    <qualified-type-def type-id='type-id-429' const='yes' id='type-id-430'/>
    <reference-type-def kind='lvalue' type-id='type-id-430' size-in-bits='64' id='type-id-431'/>
    <pointer-type-def type-id='type-id-430' size-in-bits='64' id='type-id-432'/>
    <qualified-type-def type-id='type-id-433' const='yes' id='type-id-434'/>
    <reference-type-def kind='lvalue' type-id='type-id-434' size-in-bits='64' id='type-id-435'/>
    <qualified-type-def type-id='type-id-436' const='yes' id='type-id-437'/>
    <reference-type-def kind='lvalue' type-id='type-id-437' size-in-bits='64' id='type-id-438'/>
    <qualified-type-def type-id='type-id-439' const='yes' id='type-id-440'/>
    <reference-type-def kind='lvalue' type-id='type-id-440' size-in-bits='64' id='type-id-441'/>
    <pointer-type-def type-id='type-id-440' size-in-bits='64' id='type-id-442'/>
    <qualified-type-def type-id='type-id-443' const='yes' id='type-id-444'/>
    <reference-type-def kind='lvalue' type-id='type-id-444' size-in-bits='64' id='type-id-445'/>
    <qualified-type-def type-id='type-id-446' const='yes' id='type-id-447'/>
    <reference-type-def kind='lvalue' type-id='type-id-447' size-in-bits='64' id='type-id-448'/>
    <qualified-type-def type-id='type-id-449' const='yes' id='type-id-450'/>
    <reference-type-def kind='lvalue' type-id='type-id-450' size-in-bits='64' id='type-id-451'/>
    <reference-type-def kind='rvalue' type-id='type-id-417' size-in-bits='64' id='type-id-452'/>
    <pointer-type-def type-id='type-id-417' size-in-bits='64' id='type-id-453'/>
    <reference-type-def kind='lvalue' type-id='type-id-420' size-in-bits='64' id='type-id-454'/>
    <reference-type-def kind='rvalue' type-id='type-id-420' size-in-bits='64' id='type-id-455'/>
    <reference-type-def kind='rvalue' type-id='type-id-456' size-in-bits='64' id='type-id-457'/>
    <pointer-type-def type-id='type-id-456' size-in-bits='64' id='type-id-458'/>
    <reference-type-def kind='lvalue' type-id='type-id-423' size-in-bits='64' id='type-id-459'/>
    <reference-type-def kind='rvalue' type-id='type-id-423' size-in-bits='64' id='type-id-460'/>
    <pointer-type-def type-id='type-id-423' size-in-bits='64' id='type-id-461'/>
    <pointer-type-def type-id='type-id-429' size-in-bits='64' id='type-id-462'/>
    <reference-type-def kind='lvalue' type-id='type-id-433' size-in-bits='64' id='type-id-463'/>
    <pointer-type-def type-id='type-id-433' size-in-bits='64' id='type-id-464'/>
    <reference-type-def kind='lvalue' type-id='type-id-436' size-in-bits='64' id='type-id-465'/>
    <reference-type-def kind='lvalue' type-id='type-id-439' size-in-bits='64' id='type-id-466'/>
    <reference-type-def kind='rvalue' type-id='type-id-439' size-in-bits='64' id='type-id-467'/>
    <pointer-type-def type-id='type-id-439' size-in-bits='64' id='type-id-468'/>
    <reference-type-def kind='lvalue' type-id='type-id-443' size-in-bits='64' id='type-id-469'/>
    <reference-type-def kind='rvalue' type-id='type-id-449' size-in-bits='64' id='type-id-470'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <enum-decl name='CodeClass' id='type-id-471'>
          <underlying-type type-id='type-id-11'/>
          <enumerator name='prefix' value='0'/>
          <enumerator name='uniquely_decodable' value='1'/>
          <enumerator name='non_singular' value='2'/>
          <enumerator name='singular' value='3'/>
        </enum-decl>
        <class-decl name='Code' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-414'>
          <data-member access='public' layout-offset-in-bits='0'>
            <var-decl name='arity' type-id='type-id-5' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='64'>
            <var-decl name='codewords' type-id='type-id-439' visibility='default'/>
          </data-member>
        </class-decl>
        <function-decl name='classify' mangled-name='_ZN6hutugo5codes8classifyERKNS0_4CodeE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes8classifyERKNS0_4CodeE'>
          <parameter type-id='type-id-416'/>
          <return type-id='type-id-471'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__new_allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='8' visibility='default' id='type-id-429'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-472'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='8' visibility='default' id='type-id-433'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-429'/>
      </class-decl>
      <class-decl name='vector&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt;' size-in-bits='192' visibility='default' id='type-id-439'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-417'/>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-420' id='type-id-443'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-433' id='type-id-446'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-474' id='type-id-473'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-476' id='type-id-475'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-478' id='type-id-477'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-480' id='type-id-479'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-482' id='type-id-481'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-484' id='type-id-483'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-486' id='type-id-485'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-487'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-168' id='type-id-449'/>
        </member-type>
      </class-decl>
      <class-decl name='_Vector_base&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-417'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-456'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-433'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-423'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-423'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-482' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-482' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-482' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-488' id='type-id-420'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-433' id='type-id-426'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-489' id='type-id-482'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-456' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-490'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-433' id='type-id-436'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-491'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-282' id='type-id-492'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-433' id='type-id-493'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-494'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-168' id='type-id-495'/>
        </member-type>
      </class-decl>
      <class-decl name='initializer_list&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='128' visibility='default' id='type-id-496'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-171' id='type-id-497'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-171' id='type-id-498'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-499'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-498' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-499' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;const std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;*, std::vector&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-478'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;*, std::vector&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-486'/>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;, std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-500'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-490'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-501'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-493' id='type-id-488'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-413' id='type-id-476'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-492' id='type-id-489'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-411' id='type-id-484'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-495' id='type-id-410'/>
        </member-type>
      </class-decl>
      <class-decl name='__normal_iterator&lt;const std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;*, std::vector&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-474'/>
      <class-decl name='__normal_iterator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;*, std::vector&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt;, std::allocator&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-480'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='code.cpp' language='LANG_C_plus_plus_14'>
    <reference-type-def kind='lvalue' type-id='type-id-38' size-in-bits='64' id='type-id-502'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <enum-decl name='CanonicalOrder' id='type-id-503'>
          <underlying-type type-id='type-id-11'/>
          <enumerator name='longest_first' value='0'/>
          <enumerator name='shortest_first' value='1'/>
        </enum-decl>
        <typedef-decl name='Message' type-id='type-id-168' id='type-id-504'/>
        <function-decl name='codeword_lengths' mangled-name='_ZN6hutugo5codes16codeword_lengthsERKNS0_4CodeE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes16codeword_lengthsERKNS0_4CodeE'>
          <parameter type-id='type-id-416'/>
          <return type-id='type-id-168'/>
        </function-decl>
        <function-decl name='canonical_code' mangled-name='_ZN6hutugo5codes14canonical_codeESt4spanIKjLm18446744073709551615EEjNS0_14CanonicalOrderE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes14canonical_codeESt4spanIKjLm18446744073709551615EEjNS0_14CanonicalOrderE'>
          <parameter type-id='type-id-139'/>
          <parameter type-id='type-id-5'/>
          <parameter type-id='type-id-503'/>
          <return type-id='type-id-414'/>
        </function-decl>
        <function-decl name='encode' mangled-name='_ZN6hutugo5codes6encodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes6encodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE'>
          <parameter type-id='type-id-416'/>
          <parameter type-id='type-id-139'/>
          <return type-id='type-id-204'/>
        </function-decl>
        <function-decl name='decode' mangled-name='_ZN6hutugo5codes6decodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes6decodeERKNS0_4CodeESt4spanIKjLm18446744073709551615EE'>
          <parameter type-id='type-id-416'/>
          <parameter type-id='type-id-139'/>
          <return type-id='type-id-504'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__false_type' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-505'/>
      <class-decl name='remove_cv&lt;unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-506'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-5' id='type-id-507'/>
        </member-type>
      </class-decl>
      <typedef-decl name='remove_cv_t' type-id='type-id-507' id='type-id-386'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='codebook.cpp' language='LANG_C_plus_plus_14'>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <enum-decl name='CodebookForm' id='type-id-508'>
          <underlying-type type-id='type-id-11'/>
          <enumerator name='tree' value='0'/>
          <enumerator name='lengths' value='1'/>
          <enumerator name='counts' value='2'/>
        </enum-decl>
        <function-decl name='write_codebook' mangled-name='_ZN6hutugo5codes14write_codebookERKNS0_4CodeENS0_12CodebookFormE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes14write_codebookERKNS0_4CodeENS0_12CodebookFormE'>
          <parameter type-id='type-id-416'/>
          <parameter type-id='type-id-508'/>
          <return type-id='type-id-204'/>
        </function-decl>
        <function-decl name='read_codebook' mangled-name='_ZN6hutugo5codes13read_codebookERNS0_11DigitReaderENS0_12CodebookFormEmj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes13read_codebookERNS0_11DigitReaderENS0_12CodebookFormEmj'>
          <parameter type-id='type-id-202'/>
          <parameter type-id='type-id-508'/>
          <parameter type-id='type-id-137'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-414'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='distribution.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='double' size-in-bits='64' id='type-id-509'/>
    <typedef-decl name='_Atomic_word' type-id='type-id-3' id='type-id-510'/>
    <reference-type-def kind='lvalue' type-id='type-id-511' size-in-bits='64' id='type-id-512'/>
    <reference-type-def kind='lvalue' type-id='type-id-513' size-in-bits='64' id='type-id-514'/>
    <pointer-type-def type-id='type-id-513' size-in-bits='64' id='type-id-515'/>
    <reference-type-def kind='lvalue' type-id='type-id-516' size-in-bits='64' id='type-id-517'/>
    <pointer-type-def type-id='type-id-516' size-in-bits='64' id='type-id-518'/>
    <qualified-type-def type-id='type-id-511' const='yes' id='type-id-519'/>
    <reference-type-def kind='lvalue' type-id='type-id-519' size-in-bits='64' id='type-id-520'/>
    <qualified-type-def type-id='type-id-513' const='yes' id='type-id-521'/>
    <pointer-type-def type-id='type-id-521' size-in-bits='64' id='type-id-522'/>
    <qualified-type-def type-id='type-id-516' const='yes' id='type-id-523'/>
    <pointer-type-def type-id='type-id-523' size-in-bits='64' id='type-id-524'/>
    <qualified-type-def type-id='type-id-525' const='yes' id='type-id-526'/>
    <pointer-type-def type-id='type-id-526' size-in-bits='64' id='type-id-527'/>
    <qualified-type-def type-id='type-id-528' const='yes' id='type-id-529'/>
    <pointer-type-def type-id='type-id-529' size-in-bits='64' id='type-id-530'/>
    <reference-type-def kind='lvalue' type-id='type-id-530' size-in-bits='64' id='type-id-531'/>
    <qualified-type-def type-id='type-id-532' const='yes' id='type-id-533'/>
    <reference-type-def kind='lvalue' type-id='type-id-533' size-in-bits='64' id='type-id-534'/>
    <pointer-type-def type-id='type-id-533' size-in-bits='64' id='type-id-535'/>
    <qualified-type-def type-id='type-id-536' const='yes' id='type-id-537'/>
    <pointer-type-def type-id='type-id-537' size-in-bits='64' id='type-id-538'/>
    <qualified-type-def type-id='type-id-539' const='yes' id='type-id-540'/>
    <reference-type-def kind='lvalue' type-id='type-id-540' size-in-bits='64' id='type-id-541'/>
    <qualified-type-def type-id='type-id-542' const='yes' id='type-id-543'/>
    <reference-type-def kind='lvalue' type-id='type-id-543' size-in-bits='64' id='type-id-544'/>
    <qualified-type-def type-id='type-id-545' const='yes' id='type-id-546'/>
    <reference-type-def kind='lvalue' type-id='type-id-546' size-in-bits='64' id='type-id-547'/>
    <qualified-type-def type-id='type-id-548' const='yes' id='type-id-549'/>
    <reference-type-def kind='lvalue' type-id='type-id-549' size-in-bits='64' id='type-id-550'/>
    <pointer-type-def type-id='type-id-549' size-in-bits='64' id='type-id-551'/>
    <qualified-type-def type-id='type-id-552' const='yes' id='type-id-553'/>
    <reference-type-def kind='lvalue' type-id='type-id-553' size-in-bits='64' id='type-id-554'/>
    <pointer-type-def type-id='type-id-553' size-in-bits='64' id='type-id-555'/>
    <qualified-type-def type-id='type-id-556' const='yes' id='type-id-557'/>
    <reference-type-def kind='lvalue' type-id='type-id-557' size-in-bits='64' id='type-id-558'/>
    <pointer-type-def type-id='type-id-557' size-in-bits='64' id='type-id-559'/>
    <qualified-type-def type-id='type-id-560' const='yes' id='type-id-561'/>
    <pointer-type-def type-id='type-id-561' size-in-bits='64' id='type-id-562'/>
    <qualified-type-def type-id='type-id-563' const='yes' id='type-id-564'/>
    <qualified-type-def type-id='type-id-565' const='yes' id='type-id-566'/>
    <reference-type-def kind='lvalue' type-id='type-id-566' size-in-bits='64' id='type-id-567'/>
    <pointer-type-def type-id='type-id-566' size-in-bits='64' id='type-id-568'/>
    <qualified-type-def type-id='type-id-569' const='yes' id='type-id-570'/>
    <reference-type-def kind='lvalue' type-id='type-id-570' size-in-bits='64' id='type-id-571'/>
    <pointer-type-def type-id='type-id-570' size-in-bits='64' id='type-id-572'/>
    <qualified-type-def type-id='type-id-573' const='yes' id='type-id-574'/>
    <reference-type-def kind='lvalue' type-id='type-id-574' size-in-bits='64' id='type-id-575'/>
    <qualified-type-def type-id='type-id-576' const='yes' id='type-id-577'/>
    <reference-type-def kind='lvalue' type-id='type-id-577' size-in-bits='64' id='type-id-578'/>
    <qualified-type-def type-id='type-id-579' const='yes' id='type-id-580'/>
    <reference-type-def kind='lvalue' type-id='type-id-580' size-in-bits='64' id='type-id-581'/>
    <qualified-type-def type-id='type-id-582' const='yes' id='type-id-583'/>
    <pointer-type-def type-id='type-id-583' size-in-bits='64' id='type-id-584'/>
    <qualified-type-def type-id='type-id-585' const='yes' id='type-id-586'/>
    <reference-type-def kind='lvalue' type-id='type-id-586' size-in-bits='64' id='type-id-587'/>
    <qualified-type-def type-id='type-id-588' const='yes' id='type-id-589'/>
    <reference-type-def kind='lvalue' type-id='type-id-589' size-in-bits='64' id='type-id-590'/>
    <pointer-type-def type-id='type-id-589' size-in-bits='64' id='type-id-591'/>
    <qualified-type-def type-id='type-id-592' const='yes' id='type-id-593'/>
    <reference-type-def kind='lvalue' type-id='type-id-593' size-in-bits='64' id='type-id-594'/>
    <qualified-type-def type-id='type-id-595' const='yes' id='type-id-596'/>
    <reference-type-def kind='lvalue' type-id='type-id-596' size-in-bits='64' id='type-id-597'/>
    <pointer-type-def type-id='type-id-596' size-in-bits='64' id='type-id-598'/>
    <qualified-type-def type-id='type-id-599' const='yes' id='type-id-600'/>
    <reference-type-def kind='lvalue' type-id='type-id-600' size-in-bits='64' id='type-id-601'/>
    <qualified-type-def type-id='type-id-602' const='yes' id='type-id-603'/>
    <reference-type-def kind='lvalue' type-id='type-id-603' size-in-bits='64' id='type-id-604'/>
    <qualified-type-def type-id='type-id-605' const='yes' id='type-id-606'/>
    <reference-type-def kind='lvalue' type-id='type-id-606' size-in-bits='64' id='type-id-607'/>
    <qualified-type-def type-id='type-id-608' const='yes' id='type-id-609'/>
    <reference-type-def kind='lvalue' type-id='type-id-609' size-in-bits='64' id='type-id-610'/>
    <pointer-type-def type-id='type-id-609' size-in-bits='64' id='type-id-611'/>
    <qualified-type-def type-id='type-id-7' const='yes' id='type-id-612'/>
    <reference-type-def kind='lvalue' type-id='type-id-612' size-in-bits='64' id='type-id-613'/>
    <pointer-type-def type-id='type-id-612' size-in-bits='64' id='type-id-614'/>
    <qualified-type-def type-id='type-id-614' const='yes' id='type-id-615'/>
    <reference-type-def kind='lvalue' type-id='type-id-615' size-in-bits='64' id='type-id-616'/>
    <pointer-type-def type-id='type-id-525' size-in-bits='64' id='type-id-617'/>
    <reference-type-def kind='rvalue' type-id='type-id-528' size-in-bits='64' id='type-id-618'/>
    <reference-type-def kind='lvalue' type-id='type-id-532' size-in-bits='64' id='type-id-619'/>
    <pointer-type-def type-id='type-id-532' size-in-bits='64' id='type-id-620'/>
    <reference-type-def kind='rvalue' type-id='type-id-536' size-in-bits='64' id='type-id-621'/>
    <pointer-type-def type-id='type-id-536' size-in-bits='64' id='type-id-622'/>
    <reference-type-def kind='lvalue' type-id='type-id-539' size-in-bits='64' id='type-id-623'/>
    <reference-type-def kind='rvalue' type-id='type-id-539' size-in-bits='64' id='type-id-624'/>
    <reference-type-def kind='rvalue' type-id='type-id-625' size-in-bits='64' id='type-id-626'/>
    <pointer-type-def type-id='type-id-625' size-in-bits='64' id='type-id-627'/>
    <reference-type-def kind='lvalue' type-id='type-id-542' size-in-bits='64' id='type-id-628'/>
    <reference-type-def kind='rvalue' type-id='type-id-542' size-in-bits='64' id='type-id-629'/>
    <pointer-type-def type-id='type-id-542' size-in-bits='64' id='type-id-630'/>
    <pointer-type-def type-id='type-id-548' size-in-bits='64' id='type-id-631'/>
    <reference-type-def kind='lvalue' type-id='type-id-552' size-in-bits='64' id='type-id-632'/>
    <pointer-type-def type-id='type-id-552' size-in-bits='64' id='type-id-633'/>
    <reference-type-def kind='lvalue' type-id='type-id-556' size-in-bits='64' id='type-id-634'/>
    <reference-type-def kind='rvalue' type-id='type-id-556' size-in-bits='64' id='type-id-635'/>
    <pointer-type-def type-id='type-id-556' size-in-bits='64' id='type-id-636'/>
    <pointer-type-def type-id='type-id-637' size-in-bits='64' id='type-id-638'/>
    <reference-type-def kind='lvalue' type-id='type-id-639' size-in-bits='64' id='type-id-640'/>
    <pointer-type-def type-id='type-id-639' size-in-bits='64' id='type-id-641'/>
    <reference-type-def kind='lvalue' type-id='type-id-565' size-in-bits='64' id='type-id-642'/>
    <reference-type-def kind='rvalue' type-id='type-id-565' size-in-bits='64' id='type-id-643'/>
    <pointer-type-def type-id='type-id-565' size-in-bits='64' id='type-id-644'/>
    <reference-type-def kind='lvalue' type-id='type-id-569' size-in-bits='64' id='type-id-645'/>
    <reference-type-def kind='rvalue' type-id='type-id-569' size-in-bits='64' id='type-id-646'/>
    <pointer-type-def type-id='type-id-569' size-in-bits='64' id='type-id-647'/>
    <pointer-type-def type-id='type-id-648' size-in-bits='64' id='type-id-649'/>
    <reference-type-def kind='lvalue' type-id='type-id-573' size-in-bits='64' id='type-id-650'/>
    <pointer-type-def type-id='type-id-573' size-in-bits='64' id='type-id-651'/>
    <pointer-type-def type-id='type-id-576' size-in-bits='64' id='type-id-652'/>
    <reference-type-def kind='lvalue' type-id='type-id-579' size-in-bits='64' id='type-id-653'/>
    <reference-type-def kind='lvalue' type-id='type-id-582' size-in-bits='64' id='type-id-654'/>
    <pointer-type-def type-id='type-id-582' size-in-bits='64' id='type-id-655'/>
    <pointer-type-def type-id='type-id-656' size-in-bits='64' id='type-id-657'/>
    <reference-type-def kind='lvalue' type-id='type-id-585' size-in-bits='64' id='type-id-658'/>
    <reference-type-def kind='rvalue' type-id='type-id-585' size-in-bits='64' id='type-id-659'/>
    <pointer-type-def type-id='type-id-585' size-in-bits='64' id='type-id-660'/>
    <reference-type-def kind='lvalue' type-id='type-id-588' size-in-bits='64' id='type-id-661'/>
    <pointer-type-def type-id='type-id-588' size-in-bits='64' id='type-id-662'/>
    <reference-type-def kind='lvalue' type-id='type-id-663' size-in-bits='64' id='type-id-664'/>
    <reference-type-def kind='lvalue' type-id='type-id-595' size-in-bits='64' id='type-id-665'/>
    <reference-type-def kind='rvalue' type-id='type-id-595' size-in-bits='64' id='type-id-666'/>
    <pointer-type-def type-id='type-id-595' size-in-bits='64' id='type-id-667'/>
    <reference-type-def kind='lvalue' type-id='type-id-599' size-in-bits='64' id='type-id-668'/>
    <reference-type-def kind='rvalue' type-id='type-id-605' size-in-bits='64' id='type-id-669'/>
    <reference-type-def kind='lvalue' type-id='type-id-608' size-in-bits='64' id='type-id-670'/>
    <reference-type-def kind='rvalue' type-id='type-id-608' size-in-bits='64' id='type-id-671'/>
    <pointer-type-def type-id='type-id-608' size-in-bits='64' id='type-id-672'/>
    <reference-type-def kind='lvalue' type-id='type-id-7' size-in-bits='64' id='type-id-673'/>
    <pointer-type-def type-id='type-id-7' size-in-bits='64' id='type-id-674'/>
    <qualified-type-def type-id='type-id-674' const='yes' id='type-id-675'/>
    <reference-type-def kind='lvalue' type-id='type-id-675' size-in-bits='64' id='type-id-676'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='Distribution' size-in-bits='128' visibility='default' id='type-id-525'>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='weights_' type-id='type-id-585' visibility='default'/>
          </data-member>
          <member-function access='public' const='yes'>
            <function-decl name='by_likelihood' mangled-name='_ZNK6hutugo5codes12Distribution13by_likelihoodEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12Distribution13by_likelihoodEv'>
              <parameter type-id='type-id-527' is-artificial='yes'/>
              <return type-id='type-id-168'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='occurs' mangled-name='_ZNK6hutugo5codes12Distribution6occursEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12Distribution6occursEj'>
              <parameter type-id='type-id-527' is-artificial='yes'/>
              <parameter type-id='type-id-292'/>
              <return type-id='type-id-1'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='probability' mangled-name='_ZNK6hutugo5codes12Distribution11probabilityEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12Distribution11probabilityEj'>
              <parameter type-id='type-id-527' is-artificial='yes'/>
              <parameter type-id='type-id-292'/>
              <return type-id='type-id-509'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='size' mangled-name='_ZNK6hutugo5codes12Distribution4sizeEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12Distribution4sizeEv'>
              <parameter type-id='type-id-527' is-artificial='yes'/>
              <return type-id='type-id-137'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='groups' mangled-name='_ZNK6hutugo5codes12Distribution6groupsEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12Distribution6groupsEm'>
              <parameter type-id='type-id-527' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-525'/>
            </function-decl>
          </member-function>
          <member-function access='public' static='yes'>
            <function-decl name='of_message' mangled-name='_ZN6hutugo5codes12Distribution10of_messageESt4spanIKjLm18446744073709551615EEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12Distribution10of_messageESt4spanIKjLm18446744073709551615EEm'>
              <parameter type-id='type-id-139'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-525'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC4ESt16initializer_listImE' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-582'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC2ESt16initializer_listImE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12DistributionC2ESt16initializer_listImE'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-582'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC4ESt4spanIKmLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-588'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC2ESt4spanIKmLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12DistributionC2ESt4spanIKmLm18446744073709551615EE'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-588'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='private' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC4ENS0_12ExactWeightsE' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-528'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='private' constructor='yes'>
            <function-decl name='Distribution' mangled-name='_ZN6hutugo5codes12DistributionC2ENS0_12ExactWeightsE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12DistributionC2ENS0_12ExactWeightsE'>
              <parameter type-id='type-id-617' is-artificial='yes'/>
              <parameter type-id='type-id-528'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' static='yes'>
            <function-decl name='parse' mangled-name='_ZN6hutugo5codes12Distribution5parseESt4spanIKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEELm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12Distribution5parseESt4spanIKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEELm18446744073709551615EE'>
              <parameter type-id='type-id-677'/>
              <return type-id='type-id-525'/>
            </function-decl>
          </member-function>
        </class-decl>
        <class-decl name='ExactWeights' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-528'/>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='_Mutex_base&lt;(__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='8' visibility='default' id='type-id-678'>
        <member-type access='protected'>
          <enum-decl name='__anonymous_enum__' is-anonymous='yes' id='type-id-679'>
            <underlying-type type-id='type-id-11'/>
            <enumerator name='_S_need_barriers' value='0'/>
          </enum-decl>
        </member-type>
      </class-decl>
      <class-decl name='_Sp_counted_base&lt;(__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-532'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-678'/>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_use_count' type-id='type-id-510' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='96'>
          <var-decl name='_M_weak_count' type-id='type-id-510' visibility='default'/>
        </data-member>
        <member-function access='public' destructor='yes' vtable-offset='-1'>
          <function-decl name='~_Sp_counted_base' mangled-name='_ZNSt16_Sp_counted_baseILN9__gnu_cxx12_Lock_policyE2EED4Ev' visibility='default' binding='global' size-in-bits='64'>
            <parameter type-id='type-id-620' is-artificial='yes'/>
            <parameter type-id='type-id-3' is-artificial='yes'/>
            <return type-id='type-id-290'/>
          </function-decl>
        </member-function>
        <member-function access='public' vtable-offset='2'>
          <function-decl name='_M_dispose' mangled-name='_ZNSt16_Sp_counted_baseILN9__gnu_cxx12_Lock_policyE2EE10_M_disposeEv' visibility='default' binding='global' size-in-bits='64'>
            <parameter type-id='type-id-620' is-artificial='yes'/>
            <return type-id='type-id-290'/>
          </function-decl>
        </member-function>
        <member-function access='public' vtable-offset='3'>
          <function-decl name='_M_destroy' mangled-name='_ZNSt16_Sp_counted_baseILN9__gnu_cxx12_Lock_policyE2EE10_M_destroyEv' visibility='default' binding='global' size-in-bits='64'>
            <parameter type-id='type-id-620' is-artificial='yes'/>
            <return type-id='type-id-290'/>
          </function-decl>
        </member-function>
        <member-function access='public' vtable-offset='4'>
          <function-decl name='_M_get_deleter' mangled-name='_ZNSt16_Sp_counted_baseILN9__gnu_cxx12_Lock_policyE2EE14_M_get_deleterERKSt9type_info' visibility='default' binding='global' size-in-bits='64'>
            <parameter type-id='type-id-620' is-artificial='yes'/>
            <parameter type-id='type-id-594'/>
            <return type-id='type-id-291'/>
          </function-decl>
        </member-function>
      </class-decl>
      <class-decl name='__new_allocator&lt;long unsigned int&gt;' size-in-bits='8' visibility='default' id='type-id-548'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-680'/>
        </member-type>
      </class-decl>
      <class-decl name='__shared_count&lt;(__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='64' visibility='default' id='type-id-552'>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_pi' type-id='type-id-620' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__shared_ptr&lt;const hutugo::codes::ExactWeights, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-556'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-560'/>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-681' id='type-id-637'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-638' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-552' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__shared_ptr_access&lt;const hutugo::codes::ExactWeights, (__gnu_cxx::_Lock_policy)2, false, false&gt;' size-in-bits='8' visibility='default' id='type-id-560'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-529' id='type-id-639'/>
        </member-type>
      </class-decl>
      <class-decl name='__weak_count&lt;(__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='64' visibility='default' id='type-id-565'>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_pi' type-id='type-id-620' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__weak_ptr&lt;const hutugo::codes::ExactWeights, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-569'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-681' id='type-id-648'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-649' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-565' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator&lt;long unsigned int&gt;' size-in-bits='8' visibility='default' id='type-id-573'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-548'/>
      </class-decl>
      <class-decl name='allocator&lt;void&gt;' size-in-bits='8' visibility='default' id='type-id-576'/>
      <class-decl name='initializer_list&lt;long unsigned int&gt;' size-in-bits='128' visibility='default' id='type-id-582'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-614' id='type-id-682'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-614' id='type-id-683'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-684'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-683' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-684' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='shared_ptr&lt;const hutugo::codes::ExactWeights&gt;' size-in-bits='128' visibility='default' id='type-id-585'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-556'/>
      </class-decl>
      <class-decl name='span&lt;long unsigned int const, 18446744073709551615&gt;' size-in-bits='128' visibility='default' id='type-id-588'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-612' id='type-id-663'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-513' id='type-id-685'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-614' id='type-id-686'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-664' id='type-id-687'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-689' id='type-id-688'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-690'/>
        </member-type>
        <data-member access='public' static='yes'>
          <var-decl name='extent' type-id='type-id-138' mangled-name='_ZNSt4spanIKmLm18446744073709551615EE6extentE' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-686' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_extent' type-id='type-id-90' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='vector&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt;' size-in-bits='192' visibility='default' id='type-id-595'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-536'/>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-539' id='type-id-599'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-573' id='type-id-602'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-692' id='type-id-691'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-694' id='type-id-693'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-696' id='type-id-695'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-516' id='type-id-697'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-699' id='type-id-698'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-701' id='type-id-700'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-703' id='type-id-702'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-704'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-7' id='type-id-605'/>
        </member-type>
      </class-decl>
      <class-decl name='weak_ptr&lt;const hutugo::codes::ExactWeights&gt;' size-in-bits='128' visibility='default' id='type-id-608'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-569'/>
      </class-decl>
      <class-decl name='_Sp_alloc_shared_tag&lt;std::allocator&lt;void&gt; &gt;' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-705'>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_a' type-id='type-id-578' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='_Vector_base&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-536'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-625'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-573'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-542'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-542'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-699' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-699' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-699' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-706' id='type-id-539'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-573' id='type-id-545'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-707' id='type-id-699'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-625' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__type_identity&lt;std::allocator&lt;long unsigned int&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-708'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-573' id='type-id-709'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;long unsigned int&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-710'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-573' id='type-id-579'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-711'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-674' id='type-id-712'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-573' id='type-id-713'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-714'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-7' id='type-id-715'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;long unsigned int const*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-716'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-717'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-614' id='type-id-718'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-613' id='type-id-719'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;long unsigned int*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-720'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-721'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-722'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-674' id='type-id-723'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-673' id='type-id-724'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-726' id='type-id-725'/>
        </member-type>
      </class-decl>
      <class-decl name='nothrow_t' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-656'/>
      <class-decl name='remove_cv&lt;long unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-727'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-7' id='type-id-728'/>
        </member-type>
      </class-decl>
      <class-decl name='remove_extent&lt;const hutugo::codes::ExactWeights&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-729'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-529' id='type-id-681'/>
        </member-type>
      </class-decl>
      <typedef-decl name='__type_identity_t' type-id='type-id-709' id='type-id-563'/>
      <typedef-decl name='remove_cv_t' type-id='type-id-728' id='type-id-726'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;long unsigned int const*, std::span&lt;long unsigned int const, 18446744073709551615&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-689'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;long unsigned int const*, std::vector&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-696'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;long unsigned int*, std::vector&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-703'/>
      <class-decl name='span&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;, 18446744073709551615&gt;' size-in-bits='128' visibility='default' id='type-id-677'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-731' id='type-id-730'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-733' id='type-id-732'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-735' id='type-id-734'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-737' id='type-id-736'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-739' id='type-id-738'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-740'/>
        </member-type>
        <data-member access='public' static='yes'>
          <var-decl name='extent' type-id='type-id-138' mangled-name='_ZNSt4spanIKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEELm18446744073709551615EE6extentE' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-734' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_extent' type-id='type-id-90' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='type_info' visibility='default' is-declaration-only='yes' id='type-id-592'/>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;long unsigned int const*, std::span&lt;long unsigned int const, 18446744073709551615&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-513'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-717' id='type-id-741'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-718' id='type-id-742'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-719' id='type-id-743'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-614' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;long unsigned int*, std::vector&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-516'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-721' id='type-id-744'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-723' id='type-id-745'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-724' id='type-id-746'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-674' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;long unsigned int&gt;, long unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-747'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-710'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;long unsigned int&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-748'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-713' id='type-id-706'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-520' id='type-id-694'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-712' id='type-id-707'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-512' id='type-id-701'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-715' id='type-id-511'/>
        </member-type>
      </class-decl>
      <class-decl name='__normal_iterator&lt;long unsigned int const*, std::vector&lt;long unsigned int, std::allocator&lt;long unsigned int&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-692'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='golomb_code.cpp' language='LANG_C_plus_plus_14'>
    <type-decl name='unsigned char' size-in-bits='8' id='type-id-326'/>
    <qualified-type-def type-id='type-id-325' const='yes' id='type-id-749'/>
    <pointer-type-def type-id='type-id-324' size-in-bits='64' id='type-id-750'/>
    <reference-type-def kind='lvalue' type-id='type-id-180' size-in-bits='64' id='type-id-751'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <function-decl name='golomb_encode' mangled-name='_ZN6hutugo5codes13golomb_encodeEmmRSt6vectorIjSaIjEE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes13golomb_encodeEmmRSt6vectorIjSaIjEE'>
          <parameter type-id='type-id-10'/>
          <parameter type-id='type-id-10'/>
          <parameter type-id='type-id-205'/>
          <return type-id='type-id-290'/>
        </function-decl>
        <function-decl name='golomb_decode' mangled-name='_ZN6hutugo5codes13golomb_decodeERNS0_11DigitReaderEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes13golomb_decodeERNS0_11DigitReaderEm'>
          <parameter type-id='type-id-202'/>
          <parameter type-id='type-id-10'/>
          <return type-id='type-id-10'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='markov_huffman.cpp' language='LANG_C_plus_plus_14'>
    <reference-type-def kind='lvalue' type-id='type-id-752' size-in-bits='64' id='type-id-753'/>
    <reference-type-def kind='lvalue' type-id='type-id-754' size-in-bits='64' id='type-id-755'/>
    <pointer-type-def type-id='type-id-754' size-in-bits='64' id='type-id-756'/>
    <reference-type-def kind='rvalue' type-id='type-id-19' size-in-bits='64' id='type-id-757'/>
    <qualified-type-def type-id='type-id-752' const='yes' id='type-id-758'/>
    <reference-type-def kind='lvalue' type-id='type-id-758' size-in-bits='64' id='type-id-759'/>
    <qualified-type-def type-id='type-id-754' const='yes' id='type-id-760'/>
    <pointer-type-def type-id='type-id-760' size-in-bits='64' id='type-id-761'/>
    <qualified-type-def type-id='type-id-762' const='yes' id='type-id-763'/>
    <pointer-type-def type-id='type-id-763' size-in-bits='64' id='type-id-764'/>
    <qualified-type-def type-id='type-id-765' const='yes' id='type-id-766'/>
    <pointer-type-def type-id='type-id-766' size-in-bits='64' id='type-id-767'/>
    <qualified-type-def type-id='type-id-768' const='yes' id='type-id-769'/>
    <pointer-type-def type-id='type-id-769' size-in-bits='64' id='type-id-770'/>
    <reference-type-def kind='lvalue' type-id='type-id-770' size-in-bits='64' id='type-id-771'/>
    <qualified-type-def type-id='type-id-772' const='yes' id='type-id-773'/>
    <pointer-type-def type-id='type-id-773' size-in-bits='64' id='type-id-774'/>
    <qualified-type-def type-id='type-id-775' const='yes' id='type-id-776'/>
    <reference-type-def kind='lvalue' type-id='type-id-776' size-in-bits='64' id='type-id-777'/>
    <qualified-type-def type-id='type-id-778' const='yes' id='type-id-779'/>
    <reference-type-def kind='lvalue' type-id='type-id-779' size-in-bits='64' id='type-id-780'/>
    <qualified-type-def type-id='type-id-781' const='yes' id='type-id-782'/>
    <reference-type-def kind='lvalue' type-id='type-id-782' size-in-bits='64' id='type-id-783'/>
    <qualified-type-def type-id='type-id-784' const='yes' id='type-id-785'/>
    <reference-type-def kind='lvalue' type-id='type-id-785' size-in-bits='64' id='type-id-786'/>
    <pointer-type-def type-id='type-id-785' size-in-bits='64' id='type-id-787'/>
    <qualified-type-def type-id='type-id-788' const='yes' id='type-id-789'/>
    <reference-type-def kind='lvalue' type-id='type-id-789' size-in-bits='64' id='type-id-790'/>
    <pointer-type-def type-id='type-id-789' size-in-bits='64' id='type-id-791'/>
    <qualified-type-def type-id='type-id-792' const='yes' id='type-id-793'/>
    <pointer-type-def type-id='type-id-793' size-in-bits='64' id='type-id-794'/>
    <qualified-type-def type-id='type-id-795' const='yes' id='type-id-796'/>
    <reference-type-def kind='lvalue' type-id='type-id-796' size-in-bits='64' id='type-id-797'/>
    <pointer-type-def type-id='type-id-796' size-in-bits='64' id='type-id-798'/>
    <qualified-type-def type-id='type-id-799' const='yes' id='type-id-800'/>
    <reference-type-def kind='lvalue' type-id='type-id-800' size-in-bits='64' id='type-id-801'/>
    <qualified-type-def type-id='type-id-802' const='yes' id='type-id-803'/>
    <reference-type-def kind='lvalue' type-id='type-id-803' size-in-bits='64' id='type-id-804'/>
    <qualified-type-def type-id='type-id-805' const='yes' id='type-id-806'/>
    <pointer-type-def type-id='type-id-806' size-in-bits='64' id='type-id-807'/>
    <qualified-type-def type-id='type-id-496' const='yes' id='type-id-808'/>
    <pointer-type-def type-id='type-id-808' size-in-bits='64' id='type-id-809'/>
    <qualified-type-def type-id='type-id-810' const='yes' id='type-id-811'/>
    <reference-type-def kind='lvalue' type-id='type-id-811' size-in-bits='64' id='type-id-812'/>
    <qualified-type-def type-id='type-id-813' const='yes' id='type-id-814'/>
    <reference-type-def kind='lvalue' type-id='type-id-814' size-in-bits='64' id='type-id-815'/>
    <pointer-type-def type-id='type-id-814' size-in-bits='64' id='type-id-816'/>
    <qualified-type-def type-id='type-id-817' const='yes' id='type-id-818'/>
    <reference-type-def kind='lvalue' type-id='type-id-818' size-in-bits='64' id='type-id-819'/>
    <qualified-type-def type-id='type-id-820' const='yes' id='type-id-821'/>
    <reference-type-def kind='lvalue' type-id='type-id-821' size-in-bits='64' id='type-id-822'/>
    <qualified-type-def type-id='type-id-823' const='yes' id='type-id-824'/>
    <qualified-type-def type-id='type-id-825' const='yes' id='type-id-826'/>
    <reference-type-def kind='lvalue' type-id='type-id-826' size-in-bits='64' id='type-id-827'/>
    <qualified-type-def type-id='type-id-487' const='yes' id='type-id-828'/>
    <qualified-type-def type-id='type-id-829' const='yes' id='type-id-830'/>
    <reference-type-def kind='lvalue' type-id='type-id-830' size-in-bits='64' id='type-id-831'/>
    <pointer-type-def type-id='type-id-830' size-in-bits='64' id='type-id-832'/>
    <pointer-type-def type-id='type-id-762' size-in-bits='64' id='type-id-833'/>
    <reference-type-def kind='lvalue' type-id='type-id-765' size-in-bits='64' id='type-id-834'/>
    <reference-type-def kind='rvalue' type-id='type-id-765' size-in-bits='64' id='type-id-835'/>
    <pointer-type-def type-id='type-id-765' size-in-bits='64' id='type-id-836'/>
    <qualified-type-def type-id='type-id-836' const='yes' id='type-id-837'/>
    <reference-type-def kind='lvalue' type-id='type-id-837' size-in-bits='64' id='type-id-838'/>
    <reference-type-def kind='rvalue' type-id='type-id-768' size-in-bits='64' id='type-id-839'/>
    <reference-type-def kind='rvalue' type-id='type-id-772' size-in-bits='64' id='type-id-840'/>
    <pointer-type-def type-id='type-id-772' size-in-bits='64' id='type-id-841'/>
    <reference-type-def kind='lvalue' type-id='type-id-775' size-in-bits='64' id='type-id-842'/>
    <reference-type-def kind='rvalue' type-id='type-id-775' size-in-bits='64' id='type-id-843'/>
    <reference-type-def kind='rvalue' type-id='type-id-844' size-in-bits='64' id='type-id-845'/>
    <pointer-type-def type-id='type-id-844' size-in-bits='64' id='type-id-846'/>
    <reference-type-def kind='lvalue' type-id='type-id-778' size-in-bits='64' id='type-id-847'/>
    <reference-type-def kind='rvalue' type-id='type-id-778' size-in-bits='64' id='type-id-848'/>
    <pointer-type-def type-id='type-id-778' size-in-bits='64' id='type-id-849'/>
    <pointer-type-def type-id='type-id-784' size-in-bits='64' id='type-id-850'/>
    <reference-type-def kind='lvalue' type-id='type-id-788' size-in-bits='64' id='type-id-851'/>
    <reference-type-def kind='rvalue' type-id='type-id-788' size-in-bits='64' id='type-id-852'/>
    <pointer-type-def type-id='type-id-788' size-in-bits='64' id='type-id-853'/>
    <pointer-type-def type-id='type-id-854' size-in-bits='64' id='type-id-855'/>
    <reference-type-def kind='lvalue' type-id='type-id-856' size-in-bits='64' id='type-id-857'/>
    <pointer-type-def type-id='type-id-856' size-in-bits='64' id='type-id-858'/>
    <reference-type-def kind='lvalue' type-id='type-id-795' size-in-bits='64' id='type-id-859'/>
    <reference-type-def kind='rvalue' type-id='type-id-795' size-in-bits='64' id='type-id-860'/>
    <pointer-type-def type-id='type-id-795' size-in-bits='64' id='type-id-861'/>
    <pointer-type-def type-id='type-id-862' size-in-bits='64' id='type-id-863'/>
    <reference-type-def kind='lvalue' type-id='type-id-799' size-in-bits='64' id='type-id-864'/>
    <pointer-type-def type-id='type-id-799' size-in-bits='64' id='type-id-865'/>
    <reference-type-def kind='lvalue' type-id='type-id-802' size-in-bits='64' id='type-id-866'/>
    <pointer-type-def type-id='type-id-805' size-in-bits='64' id='type-id-867'/>
    <pointer-type-def type-id='type-id-496' size-in-bits='64' id='type-id-868'/>
    <reference-type-def kind='lvalue' type-id='type-id-810' size-in-bits='64' id='type-id-869'/>
    <reference-type-def kind='rvalue' type-id='type-id-810' size-in-bits='64' id='type-id-870'/>
    <pointer-type-def type-id='type-id-810' size-in-bits='64' id='type-id-871'/>
    <reference-type-def kind='lvalue' type-id='type-id-813' size-in-bits='64' id='type-id-872'/>
    <reference-type-def kind='rvalue' type-id='type-id-813' size-in-bits='64' id='type-id-873'/>
    <pointer-type-def type-id='type-id-813' size-in-bits='64' id='type-id-874'/>
    <reference-type-def kind='lvalue' type-id='type-id-817' size-in-bits='64' id='type-id-875'/>
    <reference-type-def kind='rvalue' type-id='type-id-825' size-in-bits='64' id='type-id-876'/>
    <reference-type-def kind='lvalue' type-id='type-id-829' size-in-bits='64' id='type-id-877'/>
    <reference-type-def kind='rvalue' type-id='type-id-829' size-in-bits='64' id='type-id-878'/>
    <pointer-type-def type-id='type-id-829' size-in-bits='64' id='type-id-879'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='MarkovHuffman' size-in-bits='128' visibility='default' id='type-id-762'>
          <member-type access='public'>
            <class-decl name='Follower' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-765'>
              <data-member access='public' layout-offset-in-bits='0'>
                <var-decl name='symbol' type-id='type-id-292' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='64'>
                <var-decl name='count' type-id='type-id-10' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='128'>
                <var-decl name='codeword' type-id='type-id-204' visibility='default'/>
              </data-member>
            </class-decl>
          </member-type>
          <member-type access='private'>
            <class-decl name='State' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-768'/>
          </member-type>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='state_' type-id='type-id-810' visibility='default'/>
          </data-member>
          <member-function access='public' const='yes'>
            <function-decl name='decode' mangled-name='_ZNK6hutugo5codes13MarkovHuffman6decodeESt4spanIKjLm18446744073709551615EES4_' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes13MarkovHuffman6decodeESt4spanIKjLm18446744073709551615EES4_'>
              <parameter type-id='type-id-764' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <parameter type-id='type-id-139'/>
              <return type-id='type-id-504'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='encode' mangled-name='_ZNK6hutugo5codes13MarkovHuffman6encodeESt4spanIKjLm18446744073709551615EES4_' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes13MarkovHuffman6encodeESt4spanIKjLm18446744073709551615EES4_'>
              <parameter type-id='type-id-764' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <parameter type-id='type-id-139'/>
              <return type-id='type-id-204'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='followers' mangled-name='_ZNK6hutugo5codes13MarkovHuffman9followersESt4spanIKjLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes13MarkovHuffman9followersESt4spanIKjLm18446744073709551615EE'>
              <parameter type-id='type-id-764' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <return type-id='type-id-813'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='contexts' mangled-name='_ZNK6hutugo5codes13MarkovHuffman8contextsEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes13MarkovHuffman8contextsEv'>
              <parameter type-id='type-id-764' is-artificial='yes'/>
              <return type-id='type-id-439'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='MarkovHuffman' mangled-name='_ZN6hutugo5codes13MarkovHuffmanC4ESt4spanIKjLm18446744073709551615EEm' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-833' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='MarkovHuffman' mangled-name='_ZN6hutugo5codes13MarkovHuffmanC2ESt4spanIKjLm18446744073709551615EEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes13MarkovHuffmanC2ESt4spanIKjLm18446744073709551615EEm'>
              <parameter type-id='type-id-833' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
        </class-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__new_allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt;' size-in-bits='8' visibility='default' id='type-id-784'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-880'/>
        </member-type>
      </class-decl>
      <class-decl name='__shared_ptr&lt;const hutugo::codes::MarkovHuffman::State, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-788'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-792'/>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-881' id='type-id-854'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-855' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-552' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__shared_ptr_access&lt;const hutugo::codes::MarkovHuffman::State, (__gnu_cxx::_Lock_policy)2, false, false&gt;' size-in-bits='8' visibility='default' id='type-id-792'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-769' id='type-id-856'/>
        </member-type>
      </class-decl>
      <class-decl name='__weak_ptr&lt;const hutugo::codes::MarkovHuffman::State, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-795'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-881' id='type-id-862'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-863' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-565' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt;' size-in-bits='8' visibility='default' id='type-id-799'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-784'/>
      </class-decl>
      <class-decl name='initializer_list&lt;hutugo::codes::MarkovHuffman::Follower&gt;' size-in-bits='128' visibility='default' id='type-id-805'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-767' id='type-id-882'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-767' id='type-id-883'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-884'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-883' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-884' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='initializer_list&lt;std::vector&lt;unsigned int, std::allocator&lt;unsigned int&gt; &gt; &gt;' size-in-bits='128' visibility='default' id='type-id-496'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-171' id='type-id-497'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-171' id='type-id-498'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-499'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-498' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-499' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='shared_ptr&lt;const hutugo::codes::MarkovHuffman::State&gt;' size-in-bits='128' visibility='default' id='type-id-810'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-788'/>
      </class-decl>
      <class-decl name='vector&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt;' size-in-bits='192' visibility='default' id='type-id-813'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-772'/>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-775' id='type-id-817'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-799' id='type-id-820'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-886' id='type-id-885'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-888' id='type-id-887'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-890' id='type-id-889'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-754' id='type-id-891'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-893' id='type-id-892'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-895' id='type-id-894'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-897' id='type-id-896'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-823'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-765' id='type-id-825'/>
        </member-type>
      </class-decl>
      <class-decl name='weak_ptr&lt;const hutugo::codes::MarkovHuffman::State&gt;' size-in-bits='128' visibility='default' id='type-id-829'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-795'/>
      </class-decl>
      <class-decl name='_Vector_base&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-772'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-844'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-799'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-778'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-778'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-893' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-893' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-893' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-898' id='type-id-775'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-799' id='type-id-781'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-899' id='type-id-893'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-844' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-900'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-799' id='type-id-802'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-901'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-836' id='type-id-902'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-799' id='type-id-903'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-904'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-765' id='type-id-905'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;hutugo::codes::MarkovHuffman::Follower*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-906'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-907'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-836' id='type-id-908'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-834' id='type-id-909'/>
        </member-type>
      </class-decl>
      <class-decl name='remove_extent&lt;const hutugo::codes::MarkovHuffman::State&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-910'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-769' id='type-id-881'/>
        </member-type>
      </class-decl>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;const hutugo::codes::MarkovHuffman::Follower*, std::vector&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-890'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;hutugo::codes::MarkovHuffman::Follower*, std::vector&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-897'/>
      <class-decl name='type_info' visibility='default' is-declaration-only='yes' id='type-id-911'/>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;hutugo::codes::MarkovHuffman::Follower*, std::vector&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-754'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-907' id='type-id-912'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-908' id='type-id-913'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-909' id='type-id-914'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-836' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt;, hutugo::codes::MarkovHuffman::Follower&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-915'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-900'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;hutugo::codes::MarkovHuffman::Follower&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-916'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-903' id='type-id-898'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-759' id='type-id-888'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-902' id='type-id-899'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-753' id='type-id-895'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-905' id='type-id-752'/>
        </member-type>
      </class-decl>
      <class-decl name='__normal_iterator&lt;const hutugo::codes::MarkovHuffman::Follower*, std::vector&lt;hutugo::codes::MarkovHuffman::Follower, std::allocator&lt;hutugo::codes::MarkovHuffman::Follower&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-886'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='measures.cpp' language='LANG_C_plus_plus_14'>
    <reference-type-def kind='lvalue' type-id='type-id-917' size-in-bits='64' id='type-id-918'/>
    <pointer-type-def type-id='type-id-917' size-in-bits='64' id='type-id-919'/>
    <qualified-type-def type-id='type-id-917' const='yes' id='type-id-920'/>
    <pointer-type-def type-id='type-id-920' size-in-bits='64' id='type-id-921'/>
    <reference-type-def kind='lvalue' type-id='type-id-526' size-in-bits='64' id='type-id-922'/>
    <qualified-type-def type-id='type-id-923' const='yes' id='type-id-924'/>
    <reference-type-def kind='lvalue' type-id='type-id-924' size-in-bits='64' id='type-id-925'/>
    <pointer-type-def type-id='type-id-924' size-in-bits='64' id='type-id-926'/>
    <qualified-type-def type-id='type-id-326' const='yes' id='type-id-927'/>
    <reference-type-def kind='lvalue' type-id='type-id-927' size-in-bits='64' id='type-id-928'/>
    <pointer-type-def type-id='type-id-927' size-in-bits='64' id='type-id-929'/>
    <qualified-type-def type-id='type-id-929' const='yes' id='type-id-930'/>
    <reference-type-def kind='lvalue' type-id='type-id-930' size-in-bits='64' id='type-id-931'/>
    <reference-type-def kind='lvalue' type-id='type-id-923' size-in-bits='64' id='type-id-932'/>
    <pointer-type-def type-id='type-id-923' size-in-bits='64' id='type-id-933'/>
    <reference-type-def kind='lvalue' type-id='type-id-934' size-in-bits='64' id='type-id-935'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='CodeMeasures' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-936'>
          <data-member access='public' layout-offset-in-bits='0'>
            <var-decl name='entropy' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='64'>
            <var-decl name='average_length' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='128'>
            <var-decl name='efficiency' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='192'>
            <var-decl name='redundancy' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='256'>
            <var-decl name='variance' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='320'>
            <var-decl name='kraft' type-id='type-id-509' visibility='default'/>
          </data-member>
        </class-decl>
        <class-decl name='JointMeasures' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-937'>
          <data-member access='public' layout-offset-in-bits='0'>
            <var-decl name='x' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='64'>
            <var-decl name='y' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='128'>
            <var-decl name='joint' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='192'>
            <var-decl name='x_given_y' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='256'>
            <var-decl name='y_given_x' type-id='type-id-509' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='320'>
            <var-decl name='mutual_information' type-id='type-id-509' visibility='default'/>
          </data-member>
        </class-decl>
        <function-decl name='entropy' mangled-name='_ZN6hutugo5codes7entropyERKNS0_12DistributionEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes7entropyERKNS0_12DistributionEj'>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-509'/>
        </function-decl>
        <function-decl name='entropy_of_order' mangled-name='_ZN6hutugo5codes16entropy_of_orderESt4spanIKjLm18446744073709551615EEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes16entropy_of_orderESt4spanIKjLm18446744073709551615EEm'>
          <parameter type-id='type-id-139'/>
          <parameter type-id='type-id-137'/>
          <return type-id='type-id-509'/>
        </function-decl>
        <function-decl name='entropy_of_order' mangled-name='_ZN6hutugo5codes16entropy_of_orderESt4spanIKhLm18446744073709551615EEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes16entropy_of_orderESt4spanIKhLm18446744073709551615EEm'>
          <parameter type-id='type-id-923'/>
          <parameter type-id='type-id-137'/>
          <return type-id='type-id-509'/>
        </function-decl>
        <function-decl name='joint_measures' mangled-name='_ZN6hutugo5codes14joint_measuresERKNS0_12DistributionEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes14joint_measuresERKNS0_12DistributionEm'>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-137'/>
          <return type-id='type-id-937'/>
        </function-decl>
        <function-decl name='measure' mangled-name='_ZN6hutugo5codes7measureERKNS0_4CodeERKNS0_12DistributionEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes7measureERKNS0_4CodeERKNS0_12DistributionEm'>
          <parameter type-id='type-id-416'/>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-137'/>
          <return type-id='type-id-936'/>
        </function-decl>
        <function-decl name='kraft_sum' mangled-name='_ZN6hutugo5codes9kraft_sumESt4spanIKjLm18446744073709551615EEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes9kraft_sumESt4spanIKjLm18446744073709551615EEj'>
          <parameter type-id='type-id-139'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-509'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='span&lt;unsigned char const, 18446744073709551615&gt;' size-in-bits='128' visibility='default' id='type-id-923'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-927' id='type-id-934'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-917' id='type-id-938'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-929' id='type-id-939'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-935' id='type-id-940'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-942' id='type-id-941'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-943'/>
        </member-type>
        <data-member access='public' static='yes'>
          <var-decl name='extent' type-id='type-id-138' mangled-name='_ZNSt4spanIKhLm18446744073709551615EE6extentE' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-939' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_extent' type-id='type-id-90' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='iterator_traits&lt;unsigned char const*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-944'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-945'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-946'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-929' id='type-id-947'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-928' id='type-id-948'/>
        </member-type>
      </class-decl>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;unsigned char const*, std::span&lt;unsigned char const, 18446744073709551615&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-942'/>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;unsigned char const*, std::span&lt;unsigned char const, 18446744073709551615&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-917'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-945' id='type-id-949'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-946' id='type-id-950'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-947' id='type-id-951'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-948' id='type-id-952'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-929' visibility='default'/>
        </data-member>
      </class-decl>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='prefix_codes.cpp' language='LANG_C_plus_plus_14'>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <function-decl name='shannon_code' mangled-name='_ZN6hutugo5codes12shannon_codeERKNS0_12DistributionEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12shannon_codeERKNS0_12DistributionEj'>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-414'/>
        </function-decl>
        <function-decl name='fano_code' mangled-name='_ZN6hutugo5codes9fano_codeERKNS0_12DistributionEj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes9fano_codeERKNS0_12DistributionEj'>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-414'/>
        </function-decl>
        <function-decl name='huffman_code' mangled-name='_ZN6hutugo5codes12huffman_codeERKNS0_12DistributionEjj' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12huffman_codeERKNS0_12DistributionEjj'>
          <parameter type-id='type-id-922'/>
          <parameter type-id='type-id-5'/>
          <parameter type-id='type-id-5'/>
          <return type-id='type-id-414'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='tunstall.cpp' language='LANG_C_plus_plus_14'>
    <reference-type-def kind='lvalue' type-id='type-id-953' size-in-bits='64' id='type-id-954'/>
    <reference-type-def kind='lvalue' type-id='type-id-955' size-in-bits='64' id='type-id-956'/>
    <pointer-type-def type-id='type-id-955' size-in-bits='64' id='type-id-957'/>
    <qualified-type-def type-id='type-id-953' const='yes' id='type-id-958'/>
    <reference-type-def kind='lvalue' type-id='type-id-958' size-in-bits='64' id='type-id-959'/>
    <qualified-type-def type-id='type-id-955' const='yes' id='type-id-960'/>
    <pointer-type-def type-id='type-id-960' size-in-bits='64' id='type-id-961'/>
    <qualified-type-def type-id='type-id-962' const='yes' id='type-id-963'/>
    <reference-type-def kind='lvalue' type-id='type-id-963' size-in-bits='64' id='type-id-964'/>
    <pointer-type-def type-id='type-id-963' size-in-bits='64' id='type-id-965'/>
    <qualified-type-def type-id='type-id-966' const='yes' id='type-id-967'/>
    <pointer-type-def type-id='type-id-967' size-in-bits='64' id='type-id-968'/>
    <qualified-type-def type-id='type-id-969' const='yes' id='type-id-970'/>
    <reference-type-def kind='lvalue' type-id='type-id-970' size-in-bits='64' id='type-id-971'/>
    <qualified-type-def type-id='type-id-972' const='yes' id='type-id-973'/>
    <reference-type-def kind='lvalue' type-id='type-id-973' size-in-bits='64' id='type-id-974'/>
    <qualified-type-def type-id='type-id-975' const='yes' id='type-id-976'/>
    <reference-type-def kind='lvalue' type-id='type-id-976' size-in-bits='64' id='type-id-977'/>
    <qualified-type-def type-id='type-id-978' const='yes' id='type-id-979'/>
    <reference-type-def kind='lvalue' type-id='type-id-979' size-in-bits='64' id='type-id-980'/>
    <pointer-type-def type-id='type-id-979' size-in-bits='64' id='type-id-981'/>
    <qualified-type-def type-id='type-id-982' const='yes' id='type-id-983'/>
    <qualified-type-def type-id='type-id-984' const='yes' id='type-id-985'/>
    <reference-type-def kind='lvalue' type-id='type-id-985' size-in-bits='64' id='type-id-986'/>
    <qualified-type-def type-id='type-id-987' const='yes' id='type-id-988'/>
    <reference-type-def kind='lvalue' type-id='type-id-988' size-in-bits='64' id='type-id-989'/>
    <qualified-type-def type-id='type-id-990' const='yes' id='type-id-991'/>
    <reference-type-def kind='lvalue' type-id='type-id-991' size-in-bits='64' id='type-id-992'/>
    <pointer-type-def type-id='type-id-991' size-in-bits='64' id='type-id-993'/>
    <qualified-type-def type-id='type-id-994' const='yes' id='type-id-995'/>
    <reference-type-def kind='lvalue' type-id='type-id-995' size-in-bits='64' id='type-id-996'/>
    <qualified-type-def type-id='type-id-997' const='yes' id='type-id-998'/>
    <reference-type-def kind='lvalue' type-id='type-id-998' size-in-bits='64' id='type-id-999'/>
    <qualified-type-def type-id='type-id-1000' const='yes' id='type-id-1001'/>
    <qualified-type-def type-id='type-id-1002' const='yes' id='type-id-1003'/>
    <reference-type-def kind='lvalue' type-id='type-id-1003' size-in-bits='64' id='type-id-1004'/>
    <qualified-type-def type-id='type-id-9' const='yes' id='type-id-1005'/>
    <reference-type-def kind='lvalue' type-id='type-id-1006' size-in-bits='64' id='type-id-1007'/>
    <reference-type-def kind='lvalue' type-id='type-id-962' size-in-bits='64' id='type-id-1008'/>
    <reference-type-def kind='rvalue' type-id='type-id-962' size-in-bits='64' id='type-id-1009'/>
    <pointer-type-def type-id='type-id-962' size-in-bits='64' id='type-id-1010'/>
    <qualified-type-def type-id='type-id-1010' const='yes' id='type-id-1011'/>
    <reference-type-def kind='lvalue' type-id='type-id-1011' size-in-bits='64' id='type-id-1012'/>
    <reference-type-def kind='rvalue' type-id='type-id-966' size-in-bits='64' id='type-id-1013'/>
    <pointer-type-def type-id='type-id-966' size-in-bits='64' id='type-id-1014'/>
    <reference-type-def kind='lvalue' type-id='type-id-969' size-in-bits='64' id='type-id-1015'/>
    <reference-type-def kind='rvalue' type-id='type-id-969' size-in-bits='64' id='type-id-1016'/>
    <reference-type-def kind='rvalue' type-id='type-id-1017' size-in-bits='64' id='type-id-1018'/>
    <pointer-type-def type-id='type-id-1017' size-in-bits='64' id='type-id-1019'/>
    <reference-type-def kind='lvalue' type-id='type-id-972' size-in-bits='64' id='type-id-1020'/>
    <reference-type-def kind='rvalue' type-id='type-id-972' size-in-bits='64' id='type-id-1021'/>
    <pointer-type-def type-id='type-id-972' size-in-bits='64' id='type-id-1022'/>
    <pointer-type-def type-id='type-id-978' size-in-bits='64' id='type-id-1023'/>
    <reference-type-def kind='lvalue' type-id='type-id-984' size-in-bits='64' id='type-id-1024'/>
    <pointer-type-def type-id='type-id-984' size-in-bits='64' id='type-id-1025'/>
    <reference-type-def kind='lvalue' type-id='type-id-987' size-in-bits='64' id='type-id-1026'/>
    <reference-type-def kind='lvalue' type-id='type-id-990' size-in-bits='64' id='type-id-1027'/>
    <reference-type-def kind='rvalue' type-id='type-id-990' size-in-bits='64' id='type-id-1028'/>
    <pointer-type-def type-id='type-id-990' size-in-bits='64' id='type-id-1029'/>
    <reference-type-def kind='lvalue' type-id='type-id-994' size-in-bits='64' id='type-id-1030'/>
    <reference-type-def kind='rvalue' type-id='type-id-1002' size-in-bits='64' id='type-id-1031'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='TunstallTrie' size-in-bits='640' is-struct='yes' visibility='default' id='type-id-1006'>
          <member-type access='public'>
            <class-decl name='Node' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-962'>
              <data-member access='public' layout-offset-in-bits='0'>
                <var-decl name='parent' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='32'>
                <var-decl name='symbol' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='64'>
                <var-decl name='length' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='96'>
                <var-decl name='word' type-id='type-id-9' visibility='default'/>
              </data-member>
              <data-member access='public' layout-offset-in-bits='128'>
                <var-decl name='cost' type-id='type-id-10' visibility='default'/>
              </data-member>
            </class-decl>
          </member-type>
          <data-member access='public' static='yes'>
            <var-decl name='kWord' type-id='type-id-1005' mangled-name='_ZN6hutugo5codes12TunstallTrie5kWordE' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='0'>
            <var-decl name='alphabet' type-id='type-id-9' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='64'>
            <var-decl name='inner' type-id='type-id-990' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='256'>
            <var-decl name='words' type-id='type-id-990' visibility='default'/>
          </data-member>
          <data-member access='public' layout-offset-in-bits='448'>
            <var-decl name='children' type-id='type-id-168' visibility='default'/>
          </data-member>
        </class-decl>
        <function-decl name='grow_tunstall' mangled-name='_ZN6hutugo5codes13grow_tunstallESt4spanIKjLm18446744073709551615EEmmRNS0_12TunstallTrieE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes13grow_tunstallESt4spanIKjLm18446744073709551615EEmmRNS0_12TunstallTrieE'>
          <parameter type-id='type-id-139'/>
          <parameter type-id='type-id-137'/>
          <parameter type-id='type-id-137'/>
          <parameter type-id='type-id-1007'/>
          <return type-id='type-id-290'/>
        </function-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__new_allocator&lt;hutugo::codes::TunstallTrie::Node&gt;' size-in-bits='8' visibility='default' id='type-id-978'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1032'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator&lt;hutugo::codes::TunstallTrie::Node&gt;' size-in-bits='8' visibility='default' id='type-id-984'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-978'/>
      </class-decl>
      <class-decl name='vector&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt;' size-in-bits='192' visibility='default' id='type-id-990'>
        <base-class access='protected' layout-offset-in-bits='0' type-id='type-id-966'/>
        <member-type access='private'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-969' id='type-id-994'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-984' id='type-id-997'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-1034' id='type-id-1033'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-1036' id='type-id-1035'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-1038' id='type-id-1037'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-955' id='type-id-1039'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1041' id='type-id-1040'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1043' id='type-id-1042'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-1045' id='type-id-1044'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1000'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-962' id='type-id-1002'/>
        </member-type>
      </class-decl>
      <class-decl name='_Vector_base&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt;' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-966'>
        <member-type access='public'>
          <class-decl name='_Vector_impl' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-1017'>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-984'/>
            <base-class access='public' layout-offset-in-bits='0' type-id='type-id-972'/>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <class-decl name='_Vector_impl_data' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-972'>
            <data-member access='public' layout-offset-in-bits='0'>
              <var-decl name='_M_start' type-id='type-id-1041' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='64'>
              <var-decl name='_M_finish' type-id='type-id-1041' visibility='default'/>
            </data-member>
            <data-member access='public' layout-offset-in-bits='128'>
              <var-decl name='_M_end_of_storage' type-id='type-id-1041' visibility='default'/>
            </data-member>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='_Tp_alloc_type' type-id='type-id-1046' id='type-id-969'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-984' id='type-id-975'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1047' id='type-id-1041'/>
        </member-type>
        <data-member access='public' layout-offset-in-bits='0'>
          <var-decl name='_M_impl' type-id='type-id-1017' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__type_identity&lt;std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1048'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-984' id='type-id-1049'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1050'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-984' id='type-id-987'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-1051'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1010' id='type-id-1052'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-984' id='type-id-1053'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1054'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-962' id='type-id-1055'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;hutugo::codes::TunstallTrie::Node*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1056'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-1057'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-1058'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1010' id='type-id-1059'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1008' id='type-id-1060'/>
        </member-type>
      </class-decl>
      <typedef-decl name='__type_identity_t' type-id='type-id-1049' id='type-id-982'/>
      <class-decl name='initializer_list&lt;hutugo::codes::TunstallTrie::Node&gt;' visibility='default' is-declaration-only='yes' id='type-id-1061'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;const hutugo::codes::TunstallTrie::Node*, std::vector&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-1038'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;hutugo::codes::TunstallTrie::Node*, std::vector&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-1045'/>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;hutugo::codes::TunstallTrie::Node*, std::vector&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-955'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-1057' id='type-id-1062'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1059' id='type-id-1063'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1060' id='type-id-1064'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-1010' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt;, hutugo::codes::TunstallTrie::Node&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1065'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1050'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;hutugo::codes::TunstallTrie::Node&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1066'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-1053' id='type-id-1046'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-959' id='type-id-1036'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1052' id='type-id-1047'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-954' id='type-id-1043'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-1055' id='type-id-953'/>
        </member-type>
      </class-decl>
      <class-decl name='__normal_iterator&lt;const hutugo::codes::TunstallTrie::Node*, std::vector&lt;hutugo::codes::TunstallTrie::Node, std::allocator&lt;hutugo::codes::TunstallTrie::Node&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-1034'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='tunstall_code.cpp' language='LANG_C_plus_plus_14'>
    <qualified-type-def type-id='type-id-1067' const='yes' id='type-id-1068'/>
    <pointer-type-def type-id='type-id-1068' size-in-bits='64' id='type-id-1069'/>
    <qualified-type-def type-id='type-id-1070' const='yes' id='type-id-1071'/>
    <pointer-type-def type-id='type-id-1071' size-in-bits='64' id='type-id-1072'/>
    <reference-type-def kind='lvalue' type-id='type-id-1072' size-in-bits='64' id='type-id-1073'/>
    <qualified-type-def type-id='type-id-1074' const='yes' id='type-id-1075'/>
    <reference-type-def kind='lvalue' type-id='type-id-1075' size-in-bits='64' id='type-id-1076'/>
    <pointer-type-def type-id='type-id-1075' size-in-bits='64' id='type-id-1077'/>
    <qualified-type-def type-id='type-id-1078' const='yes' id='type-id-1079'/>
    <pointer-type-def type-id='type-id-1079' size-in-bits='64' id='type-id-1080'/>
    <qualified-type-def type-id='type-id-1081' const='yes' id='type-id-1082'/>
    <reference-type-def kind='lvalue' type-id='type-id-1082' size-in-bits='64' id='type-id-1083'/>
    <pointer-type-def type-id='type-id-1082' size-in-bits='64' id='type-id-1084'/>
    <qualified-type-def type-id='type-id-1085' const='yes' id='type-id-1086'/>
    <reference-type-def kind='lvalue' type-id='type-id-1086' size-in-bits='64' id='type-id-1087'/>
    <qualified-type-def type-id='type-id-1088' const='yes' id='type-id-1089'/>
    <reference-type-def kind='lvalue' type-id='type-id-1089' size-in-bits='64' id='type-id-1090'/>
    <pointer-type-def type-id='type-id-1089' size-in-bits='64' id='type-id-1091'/>
    <pointer-type-def type-id='type-id-1067' size-in-bits='64' id='type-id-1092'/>
    <reference-type-def kind='rvalue' type-id='type-id-1070' size-in-bits='64' id='type-id-1093'/>
    <reference-type-def kind='lvalue' type-id='type-id-1074' size-in-bits='64' id='type-id-1094'/>
    <reference-type-def kind='rvalue' type-id='type-id-1074' size-in-bits='64' id='type-id-1095'/>
    <pointer-type-def type-id='type-id-1074' size-in-bits='64' id='type-id-1096'/>
    <pointer-type-def type-id='type-id-1097' size-in-bits='64' id='type-id-1098'/>
    <reference-type-def kind='lvalue' type-id='type-id-1099' size-in-bits='64' id='type-id-1100'/>
    <pointer-type-def type-id='type-id-1099' size-in-bits='64' id='type-id-1101'/>
    <reference-type-def kind='lvalue' type-id='type-id-1081' size-in-bits='64' id='type-id-1102'/>
    <reference-type-def kind='rvalue' type-id='type-id-1081' size-in-bits='64' id='type-id-1103'/>
    <pointer-type-def type-id='type-id-1081' size-in-bits='64' id='type-id-1104'/>
    <pointer-type-def type-id='type-id-1105' size-in-bits='64' id='type-id-1106'/>
    <reference-type-def kind='lvalue' type-id='type-id-1085' size-in-bits='64' id='type-id-1107'/>
    <reference-type-def kind='rvalue' type-id='type-id-1085' size-in-bits='64' id='type-id-1108'/>
    <pointer-type-def type-id='type-id-1085' size-in-bits='64' id='type-id-1109'/>
    <reference-type-def kind='lvalue' type-id='type-id-1088' size-in-bits='64' id='type-id-1110'/>
    <reference-type-def kind='rvalue' type-id='type-id-1088' size-in-bits='64' id='type-id-1111'/>
    <pointer-type-def type-id='type-id-1088' size-in-bits='64' id='type-id-1112'/>
    <namespace-decl name='hutugo'>
      <namespace-decl name='codes'>
        <class-decl name='TunstallCode' size-in-bits='128' visibility='default' id='type-id-1067'>
          <member-type access='private'>
            <class-decl name='State' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-1070'/>
          </member-type>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='state_' type-id='type-id-1085' visibility='default'/>
          </data-member>
          <member-function access='public' const='yes'>
            <function-decl name='decode' mangled-name='_ZNK6hutugo5codes12TunstallCode6decodeESt4spanIKjLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode6decodeESt4spanIKjLm18446744073709551615EE'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <return type-id='type-id-504'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='encode' mangled-name='_ZNK6hutugo5codes12TunstallCode6encodeESt4spanIKjLm18446744073709551615EE' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode6encodeESt4spanIKjLm18446744073709551615EE'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <parameter type-id='type-id-139'/>
              <return type-id='type-id-204'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='measures' mangled-name='_ZNK6hutugo5codes12TunstallCode8measuresEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode8measuresEv'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <return type-id='type-id-936'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='probability' mangled-name='_ZNK6hutugo5codes12TunstallCode11probabilityEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode11probabilityEm'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-509'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='codeword' mangled-name='_ZNK6hutugo5codes12TunstallCode8codewordEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode8codewordEm'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-204'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='word' mangled-name='_ZNK6hutugo5codes12TunstallCode4wordEm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode4wordEm'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-504'/>
            </function-decl>
          </member-function>
          <member-function access='public' const='yes'>
            <function-decl name='size' mangled-name='_ZNK6hutugo5codes12TunstallCode4sizeEv' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZNK6hutugo5codes12TunstallCode4sizeEv'>
              <parameter type-id='type-id-1069' is-artificial='yes'/>
              <return type-id='type-id-137'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='TunstallCode' mangled-name='_ZN6hutugo5codes12TunstallCodeC4ERKNS0_12DistributionEjNS0_12TunstallTailEjm' visibility='default' binding='global' size-in-bits='64'>
              <parameter type-id='type-id-1092' is-artificial='yes'/>
              <parameter type-id='type-id-922'/>
              <parameter type-id='type-id-5'/>
              <parameter type-id='type-id-1113'/>
              <parameter type-id='type-id-5'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
          <member-function access='public' constructor='yes'>
            <function-decl name='TunstallCode' mangled-name='_ZN6hutugo5codes12TunstallCodeC2ERKNS0_12DistributionEjNS0_12TunstallTailEjm' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='_ZN6hutugo5codes12TunstallCodeC2ERKNS0_12DistributionEjNS0_12TunstallTailEjm'>
              <parameter type-id='type-id-1092' is-artificial='yes'/>
              <parameter type-id='type-id-922'/>
              <parameter type-id='type-id-5'/>
              <parameter type-id='type-id-1113'/>
              <parameter type-id='type-id-5'/>
              <parameter type-id='type-id-137'/>
              <return type-id='type-id-290'/>
            </function-decl>
          </member-function>
        </class-decl>
        <enum-decl name='TunstallTail' id='type-id-1113'>
          <underlying-type type-id='type-id-11'/>
          <enumerator name='completed' value='0'/>
          <enumerator name='reserved' value='1'/>
        </enum-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='std'>
      <class-decl name='__shared_ptr&lt;const hutugo::codes::TunstallCode::State, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-1074'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1078'/>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-1114' id='type-id-1097'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-1098' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-552' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__shared_ptr_access&lt;const hutugo::codes::TunstallCode::State, (__gnu_cxx::_Lock_policy)2, false, false&gt;' size-in-bits='8' visibility='default' id='type-id-1078'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-1071' id='type-id-1099'/>
        </member-type>
      </class-decl>
      <class-decl name='__weak_ptr&lt;const hutugo::codes::TunstallCode::State, (__gnu_cxx::_Lock_policy)2&gt;' size-in-bits='128' visibility='default' id='type-id-1081'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-1114' id='type-id-1105'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-1106' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_refcount' type-id='type-id-565' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='shared_ptr&lt;const hutugo::codes::TunstallCode::State&gt;' size-in-bits='128' visibility='default' id='type-id-1085'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1074'/>
      </class-decl>
      <class-decl name='weak_ptr&lt;const hutugo::codes::TunstallCode::State&gt;' size-in-bits='128' visibility='default' id='type-id-1088'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1081'/>
      </class-decl>
      <class-decl name='remove_extent&lt;const hutugo::codes::TunstallCode::State&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1115'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-1071' id='type-id-1114'/>
        </member-type>
      </class-decl>
      <class-decl name='type_info' visibility='default' is-declaration-only='yes' id='type-id-1116'/>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='weight_text.cpp' language='LANG_C_plus_plus_14'>
    <array-type-def dimensions='1' type-id='type-id-2' size-in-bits='128' id='type-id-1117'>
      <subrange length='16' type-id='type-id-7' id='type-id-1118'/>
    </array-type-def>
    <reference-type-def kind='lvalue' type-id='type-id-1119' size-in-bits='64' id='type-id-1120'/>
    <reference-type-def kind='lvalue' type-id='type-id-1121' size-in-bits='64' id='type-id-1122'/>
    <pointer-type-def type-id='type-id-1121' size-in-bits='64' id='type-id-1123'/>
    <reference-type-def kind='lvalue' type-id='type-id-1124' size-in-bits='64' id='type-id-1125'/>
    <pointer-type-def type-id='type-id-1124' size-in-bits='64' id='type-id-1126'/>
    <reference-type-def kind='lvalue' type-id='type-id-733' size-in-bits='64' id='type-id-1127'/>
    <pointer-type-def type-id='type-id-733' size-in-bits='64' id='type-id-1128'/>
    <reference-type-def kind='lvalue' type-id='type-id-2' size-in-bits='64' id='type-id-1129'/>
    <pointer-type-def type-id='type-id-2' size-in-bits='64' id='type-id-1130'/>
    <qualified-type-def type-id='type-id-1130' const='yes' id='type-id-1131'/>
    <reference-type-def kind='lvalue' type-id='type-id-1131' size-in-bits='64' id='type-id-1132'/>
    <qualified-type-def type-id='type-id-1119' const='yes' id='type-id-1133'/>
    <reference-type-def kind='lvalue' type-id='type-id-1133' size-in-bits='64' id='type-id-1134'/>
    <qualified-type-def type-id='type-id-1121' const='yes' id='type-id-1135'/>
    <pointer-type-def type-id='type-id-1135' size-in-bits='64' id='type-id-1136'/>
    <qualified-type-def type-id='type-id-1124' const='yes' id='type-id-1137'/>
    <pointer-type-def type-id='type-id-1137' size-in-bits='64' id='type-id-1138'/>
    <qualified-type-def type-id='type-id-733' const='yes' id='type-id-1139'/>
    <pointer-type-def type-id='type-id-1139' size-in-bits='64' id='type-id-1140'/>
    <reference-type-def kind='lvalue' type-id='type-id-40' size-in-bits='64' id='type-id-1141'/>
    <qualified-type-def type-id='type-id-41' const='yes' id='type-id-1142'/>
    <reference-type-def kind='lvalue' type-id='type-id-1142' size-in-bits='64' id='type-id-1143'/>
    <qualified-type-def type-id='type-id-1144' const='yes' id='type-id-731'/>
    <reference-type-def kind='lvalue' type-id='type-id-731' size-in-bits='64' id='type-id-1145'/>
    <pointer-type-def type-id='type-id-731' size-in-bits='64' id='type-id-735'/>
    <qualified-type-def type-id='type-id-735' const='yes' id='type-id-1146'/>
    <reference-type-def kind='lvalue' type-id='type-id-1146' size-in-bits='64' id='type-id-1147'/>
    <qualified-type-def type-id='type-id-1148' const='yes' id='type-id-1149'/>
    <reference-type-def kind='lvalue' type-id='type-id-1149' size-in-bits='64' id='type-id-1150'/>
    <qualified-type-def type-id='type-id-1151' const='yes' id='type-id-1152'/>
    <qualified-type-def type-id='type-id-1153' const='yes' id='type-id-1154'/>
    <reference-type-def kind='lvalue' type-id='type-id-1154' size-in-bits='64' id='type-id-1155'/>
    <pointer-type-def type-id='type-id-1154' size-in-bits='64' id='type-id-1156'/>
    <qualified-type-def type-id='type-id-1157' const='yes' id='type-id-1158'/>
    <reference-type-def kind='lvalue' type-id='type-id-1158' size-in-bits='64' id='type-id-1159'/>
    <qualified-type-def type-id='type-id-1160' const='yes' id='type-id-1161'/>
    <reference-type-def kind='lvalue' type-id='type-id-1161' size-in-bits='64' id='type-id-1162'/>
    <qualified-type-def type-id='type-id-1163' const='yes' id='type-id-1164'/>
    <reference-type-def kind='lvalue' type-id='type-id-1164' size-in-bits='64' id='type-id-1165'/>
    <pointer-type-def type-id='type-id-1164' size-in-bits='64' id='type-id-1166'/>
    <qualified-type-def type-id='type-id-1167' const='yes' id='type-id-1168'/>
    <qualified-type-def type-id='type-id-1169' const='yes' id='type-id-1170'/>
    <reference-type-def kind='lvalue' type-id='type-id-1170' size-in-bits='64' id='type-id-1171'/>
    <pointer-type-def type-id='type-id-1170' size-in-bits='64' id='type-id-1172'/>
    <qualified-type-def type-id='type-id-1173' const='yes' id='type-id-1174'/>
    <pointer-type-def type-id='type-id-1174' size-in-bits='64' id='type-id-1175'/>
    <qualified-type-def type-id='type-id-677' const='yes' id='type-id-1176'/>
    <reference-type-def kind='lvalue' type-id='type-id-1176' size-in-bits='64' id='type-id-1177'/>
    <pointer-type-def type-id='type-id-1176' size-in-bits='64' id='type-id-1178'/>
    <reference-type-def kind='lvalue' type-id='type-id-1144' size-in-bits='64' id='type-id-1179'/>
    <reference-type-def kind='rvalue' type-id='type-id-1144' size-in-bits='64' id='type-id-1180'/>
    <pointer-type-def type-id='type-id-1144' size-in-bits='64' id='type-id-1181'/>
    <pointer-type-def type-id='type-id-1182' size-in-bits='64' id='type-id-1183'/>
    <pointer-type-def type-id='type-id-1184' size-in-bits='64' id='type-id-1185'/>
    <reference-type-def kind='lvalue' type-id='type-id-1148' size-in-bits='64' id='type-id-1186'/>
    <reference-type-def kind='lvalue' type-id='type-id-1151' size-in-bits='64' id='type-id-1187'/>
    <pointer-type-def type-id='type-id-1153' size-in-bits='64' id='type-id-1188'/>
    <reference-type-def kind='lvalue' type-id='type-id-1157' size-in-bits='64' id='type-id-1189'/>
    <reference-type-def kind='rvalue' type-id='type-id-1157' size-in-bits='64' id='type-id-1190'/>
    <pointer-type-def type-id='type-id-1157' size-in-bits='64' id='type-id-1191'/>
    <reference-type-def kind='lvalue' type-id='type-id-1160' size-in-bits='64' id='type-id-1192'/>
    <reference-type-def kind='lvalue' type-id='type-id-1163' size-in-bits='64' id='type-id-1193'/>
    <pointer-type-def type-id='type-id-1163' size-in-bits='64' id='type-id-1194'/>
    <pointer-type-def type-id='type-id-1173' size-in-bits='64' id='type-id-1195'/>
    <reference-type-def kind='lvalue' type-id='type-id-677' size-in-bits='64' id='type-id-1196'/>
    <pointer-type-def type-id='type-id-677' size-in-bits='64' id='type-id-1197'/>
    <reference-type-def kind='lvalue' type-id='type-id-730' size-in-bits='64' id='type-id-737'/>
    <namespace-decl name='std'>
      <class-decl name='__new_allocator&lt;char&gt;' size-in-bits='8' visibility='default' id='type-id-1153'>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1198'/>
        </member-type>
      </class-decl>
      <class-decl name='allocator&lt;char&gt;' size-in-bits='8' visibility='default' id='type-id-1157'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1153'/>
      </class-decl>
      <class-decl name='basic_string_view&lt;char, std::char_traits&lt;char&gt; &gt;' size-in-bits='128' visibility='default' id='type-id-1163'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-1172' id='type-id-1199'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_pointer' type-id='type-id-1172' id='type-id-1200'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-1171' id='type-id-1201'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reverse_iterator' type-id='type-id-1203' id='type-id-1202'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1167'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-2' id='type-id-1169'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_len' type-id='type-id-137' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_str' type-id='type-id-41' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='initializer_list&lt;char&gt;' size-in-bits='128' visibility='default' id='type-id-1173'>
        <member-type access='public'>
          <typedef-decl name='const_iterator' type-id='type-id-41' id='type-id-1204'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-41' id='type-id-1205'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1206'/>
        </member-type>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_array' type-id='type-id-1205' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_len' type-id='type-id-1206' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='span&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;, 18446744073709551615&gt;' size-in-bits='128' visibility='default' id='type-id-677'>
        <member-type access='public'>
          <typedef-decl name='element_type' type-id='type-id-731' id='type-id-730'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator' type-id='type-id-733' id='type-id-732'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-735' id='type-id-734'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-737' id='type-id-736'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reverse_iterator' type-id='type-id-739' id='type-id-738'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-740'/>
        </member-type>
        <data-member access='public' static='yes'>
          <var-decl name='extent' type-id='type-id-138' mangled-name='_ZNSt4spanIKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEELm18446744073709551615EE6extentE' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='0'>
          <var-decl name='_M_ptr' type-id='type-id-734' visibility='default'/>
        </data-member>
        <data-member access='private' layout-offset-in-bits='64'>
          <var-decl name='_M_extent' type-id='type-id-90' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='allocator_traits&lt;std::allocator&lt;char&gt; &gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1207'>
        <member-type access='public'>
          <typedef-decl name='allocator_type' type-id='type-id-1157' id='type-id-1160'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_pointer' type-id='type-id-41' id='type-id-1208'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_void_pointer' type-id='type-id-291' id='type-id-1209'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1130' id='type-id-1210'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='rebind_alloc' type-id='type-id-1157' id='type-id-1211'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-137' id='type-id-1212'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-2' id='type-id-1213'/>
        </member-type>
      </class-decl>
      <class-decl name='enable_if&lt;true, std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;&amp;&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1214'>
        <member-type access='public'>
          <typedef-decl name='type' type-id='type-id-1179' id='type-id-1215'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;char const*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1216'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-1217'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='iterator_category' type-id='type-id-377' id='type-id-1218'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-41' id='type-id-1219'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1141' id='type-id-1220'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;char*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1221'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-1222'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1130' id='type-id-1223'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1129' id='type-id-1224'/>
        </member-type>
      </class-decl>
      <class-decl name='iterator_traits&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;*&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1225'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-333' id='type-id-1226'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-735' id='type-id-1227'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1145' id='type-id-1228'/>
        </member-type>
      </class-decl>
      <typedef-decl name='enable_if_t' type-id='type-id-1215' id='type-id-1229'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;char const*, std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-1230'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;char*, std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-1231'/>
      <class-decl name='reverse_iterator&lt;__gnu_cxx::__normal_iterator&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;*, std::span&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;, 18446744073709551615&gt; &gt; &gt;' visibility='default' is-declaration-only='yes' id='type-id-739'/>
      <class-decl name='reverse_iterator&lt;char const*&gt;' visibility='default' is-declaration-only='yes' id='type-id-1203'/>
      <namespace-decl name='__cxx11'>
        <class-decl name='basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;' size-in-bits='256' visibility='default' id='type-id-1144'>
          <member-type access='private'>
            <enum-decl name='__anonymous_enum__' is-anonymous='yes' id='type-id-1232'>
              <underlying-type type-id='type-id-11'/>
              <enumerator name='_S_local_capacity' value='15'/>
            </enum-decl>
          </member-type>
          <member-type access='private'>
            <class-decl name='_Alloc_hider' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-1182'>
              <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1157'/>
              <data-member access='public' layout-offset-in-bits='0'>
                <var-decl name='_M_p' type-id='type-id-1233' visibility='default'/>
              </data-member>
            </class-decl>
          </member-type>
          <member-type access='private'>
            <class-decl name='__sv_wrapper' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-1184'>
              <data-member access='public' layout-offset-in-bits='0'>
                <var-decl name='_M_sv' type-id='type-id-1234' visibility='default'/>
              </data-member>
            </class-decl>
          </member-type>
          <member-type access='private'>
            <typedef-decl name='_Char_alloc_type' type-id='type-id-1236' id='type-id-1235'/>
          </member-type>
          <member-type access='private'>
            <typedef-decl name='_If_sv' type-id='type-id-1229' id='type-id-1237'/>
          </member-type>
          <member-type access='protected'>
            <typedef-decl name='__const_iterator' type-id='type-id-1239' id='type-id-1238'/>
          </member-type>
          <member-type access='private'>
            <typedef-decl name='__sv_type' type-id='type-id-1163' id='type-id-1234'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='allocator_type' type-id='type-id-1235' id='type-id-1148'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='const_iterator' type-id='type-id-1121' id='type-id-1239'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='const_pointer' type-id='type-id-1241' id='type-id-1240'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='const_reference' type-id='type-id-1243' id='type-id-1242'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='const_reverse_iterator' type-id='type-id-1230' id='type-id-1244'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='iterator' type-id='type-id-1124' id='type-id-1245'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='pointer' type-id='type-id-1246' id='type-id-1233'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='reference' type-id='type-id-1248' id='type-id-1247'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='reverse_iterator' type-id='type-id-1231' id='type-id-1249'/>
          </member-type>
          <member-type access='public'>
            <typedef-decl name='size_type' type-id='type-id-1250' id='type-id-1151'/>
          </member-type>
          <member-type access='private'>
            <union-decl name='__anonymous_union__' size-in-bits='128' is-anonymous='yes' visibility='default' id='type-id-1251'>
              <data-member access='public'>
                <var-decl name='_M_local_buf' type-id='type-id-1117' visibility='default'/>
              </data-member>
              <data-member access='public'>
                <var-decl name='_M_allocated_capacity' type-id='type-id-1151' visibility='default'/>
              </data-member>
            </union-decl>
          </member-type>
          <data-member access='private' layout-offset-in-bits='0'>
            <var-decl name='_M_dataplus' type-id='type-id-1182' visibility='default'/>
          </data-member>
          <data-member access='private' layout-offset-in-bits='64'>
            <var-decl name='_M_string_length' type-id='type-id-1151' visibility='default'/>
          </data-member>
          <data-member access='private' layout-offset-in-bits='128'>
            <var-decl name='' type-id='type-id-1251' visibility='default'/>
          </data-member>
        </class-decl>
      </namespace-decl>
    </namespace-decl>
    <namespace-decl name='__gnu_cxx'>
      <class-decl name='__normal_iterator&lt;char const*, std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-1121'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-1217' id='type-id-1252'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1219' id='type-id-1253'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1220' id='type-id-1254'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-41' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;char*, std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt; &gt;' size-in-bits='64' visibility='default' id='type-id-1124'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-1222' id='type-id-1255'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1223' id='type-id-1256'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1224' id='type-id-1257'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-1130' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__normal_iterator&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;*, std::span&lt;const std::__cxx11::basic_string&lt;char, std::char_traits&lt;char&gt;, std::allocator&lt;char&gt; &gt;, 18446744073709551615&gt; &gt;' size-in-bits='64' visibility='default' id='type-id-733'>
        <member-type access='public'>
          <typedef-decl name='difference_type' type-id='type-id-1226' id='type-id-1258'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1227' id='type-id-1259'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1228' id='type-id-1260'/>
        </member-type>
        <data-member access='protected' layout-offset-in-bits='0'>
          <var-decl name='_M_current' type-id='type-id-735' visibility='default'/>
        </data-member>
      </class-decl>
      <class-decl name='__alloc_traits&lt;std::allocator&lt;char&gt;, char&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1261'>
        <base-class access='public' layout-offset-in-bits='0' type-id='type-id-1207'/>
        <member-type access='public'>
          <class-decl name='rebind&lt;char&gt;' size-in-bits='8' is-struct='yes' visibility='default' id='type-id-1262'>
            <member-type access='public'>
              <typedef-decl name='other' type-id='type-id-1211' id='type-id-1236'/>
            </member-type>
          </class-decl>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_pointer' type-id='type-id-1208' id='type-id-1241'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='const_reference' type-id='type-id-1134' id='type-id-1243'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='pointer' type-id='type-id-1210' id='type-id-1246'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='reference' type-id='type-id-1120' id='type-id-1248'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='size_type' type-id='type-id-1212' id='type-id-1250'/>
        </member-type>
        <member-type access='public'>
          <typedef-decl name='value_type' type-id='type-id-1213' id='type-id-1119'/>
        </member-type>
      </class-decl>
    </namespace-decl>
  </abi-instr>
  <abi-instr address-size='64' path='api.cpp' language='LANG_C_plus_plus_14'>
    <array-type-def dimensions='1' type-id='type-id-1263' size-in-bits='128' id='type-id-1264'>
      <subrange length='2' type-id='type-id-7' id='type-id-1265'/>
    </array-type-def>
    <array-type-def dimensions='2' type-id='type-id-1263' size-in-bits='512' id='type-id-1266'>
      <subrange length='4' type-id='type-id-7' id='type-id-1267'/>
      <subrange length='2' type-id='type-id-7' id='type-id-1265'/>
    </array-type-def>
    <enum-decl name='HutugoKind' id='type-id-1268'>
      <underlying-type type-id='type-id-11'/>
      <enumerator name='HUTUGO_VIDEO' value='1'/>
      <enumerator name='HUTUGO_AUDIO' value='2'/>
      <enumerator name='HUTUGO_BYTES' value='4'/>
    </enum-decl>
    <enum-decl name='HutugoStatus' id='type-id-1269'>
      <underlying-type type-id='type-id-11'/>
      <enumerator name='HUTUGO_OK' value='0'/>
      <enumerator name='HUTUGO_CONCEALED' value='1'/>
      <enumerator name='HUTUGO_NEED_MORE' value='2'/>
      <enumerator name='HUTUGO_END' value='3'/>
      <enumerator name='HUTUGO_ERROR_ARGUMENT' value='-1'/>
      <enumerator name='HUTUGO_ERROR_UNSUPPORTED' value='-2'/>
      <enumerator name='HUTUGO_ERROR_FOREIGN' value='-3'/>
      <enumerator name='HUTUGO_ERROR_TRUNCATED' value='-4'/>
      <enumerator name='HUTUGO_ERROR_DAMAGED' value='-5'/>
      <enumerator name='HUTUGO_ERROR_LIMIT' value='-6'/>
      <enumerator name='HUTUGO_ERROR_MEMORY' value='-7'/>
      <enumerator name='HUTUGO_ERROR_IO' value='-8'/>
    </enum-decl>
    <class-decl name='HutugoChoice' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-1270'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='type-id-41' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='help' type-id='type-id-41' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='value' type-id='type-id-1271' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoData' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-1272'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-1273' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='planes' type-id='type-id-1274' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='strides' type-id='type-id-1275' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='release' type-id='type-id-1276' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='opaque' type-id='type-id-291' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoInfo' size-in-bits='2240' is-struct='yes' visibility='default' id='type-id-1277'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-1273' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kind' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='flags' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stream_index' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='stream_count' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='pts' type-id='type-id-1271' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='duration' type-id='type-id-1271' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='time_base' type-id='type-id-1263' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='pixel_format' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='width' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='height' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='field_order' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='frame_rate' type-id='type-id-1263' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='pixel_aspect' type-id='type-id-1263' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='has' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='672'>
        <var-decl name='range' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='chroma_siting' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='736'>
        <var-decl name='primaries' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='transfer' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='800'>
        <var-decl name='matrix' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='mastering_xy' type-id='type-id-1266' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='mastering_luminance' type-id='type-id-1264' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='max_content_light' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1504'>
        <var-decl name='max_average_light' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='sample_type' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1568'>
        <var-decl name='sample_bytes' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1600'>
        <var-decl name='sample_bits' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1632'>
        <var-decl name='high_aligned' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1664'>
        <var-decl name='big_endian' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1696'>
        <var-decl name='planar' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1728'>
        <var-decl name='sample_rate' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1760'>
        <var-decl name='channels' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1792'>
        <var-decl name='samples' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1856'>
        <var-decl name='speakers' type-id='type-id-1278' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1920'>
        <var-decl name='size' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1984'>
        <var-decl name='position' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2048'>
        <var-decl name='missing' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2112'>
        <var-decl name='notes' type-id='type-id-1279' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2176'>
        <var-decl name='note_count' type-id='type-id-1273' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoNote' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-1280'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='tag' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='data' type-id='type-id-291' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='type-id-1273' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoOption' size-in-bits='448' is-struct='yes' visibility='default' id='type-id-1281'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='type-id-41' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='help' type-id='type-id-41' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='users' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='kinds' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='minimum' type-id='type-id-1271' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='maximum' type-id='type-id-1271' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='choices' type-id='type-id-1282' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='choice_count' type-id='type-id-1273' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoRational' size-in-bits='64' is-struct='yes' visibility='default' id='type-id-1283'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='num' type-id='type-id-9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='den' type-id='type-id-9' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoRegion' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-1284'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='offset' type-id='type-id-1273' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='type-id-1273' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='HutugoStats' size-in-bits='512' is-struct='yes' visibility='default' id='type-id-1285'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-1273' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='packets' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='packets_repaired' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='packets_concealed' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='bits_repaired' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cells_rebuilt' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='samples_concealed' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='packets_missing' type-id='type-id-10' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='HutugoChoice' type-id='type-id-1270' id='type-id-1286'/>
    <typedef-decl name='HutugoData' type-id='type-id-1272' id='type-id-1287'/>
    <typedef-decl name='HutugoDecoder' type-id='type-id-1288' id='type-id-1289'/>
    <typedef-decl name='HutugoEncoder' type-id='type-id-1290' id='type-id-1291'/>
    <typedef-decl name='HutugoInfo' type-id='type-id-1277' id='type-id-1292'/>
    <typedef-decl name='HutugoKind' type-id='type-id-1268' id='type-id-1293'/>
    <typedef-decl name='HutugoNote' type-id='type-id-1280' id='type-id-1294'/>
    <typedef-decl name='HutugoOption' type-id='type-id-1281' id='type-id-1295'/>
    <typedef-decl name='HutugoRational' type-id='type-id-1283' id='type-id-1263'/>
    <typedef-decl name='HutugoReadAt' type-id='type-id-1296' id='type-id-1297'/>
    <typedef-decl name='HutugoReader' type-id='type-id-1298' id='type-id-1299'/>
    <typedef-decl name='HutugoRegion' type-id='type-id-1284' id='type-id-1300'/>
    <typedef-decl name='HutugoRunJobs' type-id='type-id-1301' id='type-id-1302'/>
    <typedef-decl name='HutugoStats' type-id='type-id-1285' id='type-id-1303'/>
    <typedef-decl name='HutugoStatus' type-id='type-id-1269' id='type-id-1304'/>
    <typedef-decl name='__int64_t' type-id='type-id-4' id='type-id-1305'/>
    <typedef-decl name='__uint16_t' type-id='type-id-1306' id='type-id-1307'/>
    <typedef-decl name='__uint8_t' type-id='type-id-326' id='type-id-1308'/>
    <typedef-decl name='int64_t' type-id='type-id-1305' id='type-id-1271'/>
    <typedef-decl name='ptrdiff_t' type-id='type-id-4' id='type-id-1309'/>
    <typedef-decl name='size_t' type-id='type-id-7' id='type-id-1273'/>
    <typedef-decl name='uint16_t' type-id='type-id-1307' id='type-id-1310'/>
    <typedef-decl name='uint8_t' type-id='type-id-1308' id='type-id-1311'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='type-id-1306'/>
    <pointer-type-def type-id='type-id-1289' size-in-bits='64' id='type-id-1312'/>
    <pointer-type-def type-id='type-id-1312' size-in-bits='64' id='type-id-1313'/>
    <pointer-type-def type-id='type-id-1291' size-in-bits='64' id='type-id-1314'/>
    <pointer-type-def type-id='type-id-1314' size-in-bits='64' id='type-id-1315'/>
    <pointer-type-def type-id='type-id-1292' size-in-bits='64' id='type-id-1316'/>
    <pointer-type-def type-id='type-id-1299' size-in-bits='64' id='type-id-1317'/>
    <pointer-type-def type-id='type-id-1317' size-in-bits='64' id='type-id-1318'/>
    <pointer-type-def type-id='type-id-1300' size-in-bits='64' id='type-id-1319'/>
    <pointer-type-def type-id='type-id-1303' size-in-bits='64' id='type-id-1320'/>
    <qualified-type-def type-id='type-id-1286' const='yes' id='type-id-1321'/>
    <pointer-type-def type-id='type-id-1321' size-in-bits='64' id='type-id-1282'/>
    <qualified-type-def type-id='type-id-1287' const='yes' id='type-id-1322'/>
    <pointer-type-def type-id='type-id-1322' size-in-bits='64' id='type-id-1323'/>
    <qualified-type-def type-id='type-id-1289' const='yes' id='type-id-1324'/>
    <pointer-type-def type-id='type-id-1324' size-in-bits='64' id='type-id-1325'/>
    <qualified-type-def type-id='type-id-1292' const='yes' id='type-id-1326'/>
    <pointer-type-def type-id='type-id-1326' size-in-bits='64' id='type-id-1327'/>
    <qualified-type-def type-id='type-id-1294' const='yes' id='type-id-1328'/>
    <pointer-type-def type-id='type-id-1328' size-in-bits='64' id='type-id-1279'/>
    <qualified-type-def type-id='type-id-1295' const='yes' id='type-id-1329'/>
    <pointer-type-def type-id='type-id-1329' size-in-bits='64' id='type-id-1330'/>
    <qualified-type-def type-id='type-id-1309' const='yes' id='type-id-1331'/>
    <pointer-type-def type-id='type-id-1331' size-in-bits='64' id='type-id-1275'/>
    <qualified-type-def type-id='type-id-1310' const='yes' id='type-id-1332'/>
    <pointer-type-def type-id='type-id-1332' size-in-bits='64' id='type-id-1278'/>
    <qualified-type-def type-id='type-id-1311' const='yes' id='type-id-1333'/>
    <pointer-type-def type-id='type-id-1333' size-in-bits='64' id='type-id-1334'/>
    <pointer-type-def type-id='type-id-1271' size-in-bits='64' id='type-id-1335'/>
    <pointer-type-def type-id='type-id-1273' size-in-bits='64' id='type-id-1336'/>
    <pointer-type-def type-id='type-id-1337' size-in-bits='64' id='type-id-1296'/>
    <pointer-type-def type-id='type-id-9' size-in-bits='64' id='type-id-1338'/>
    <pointer-type-def type-id='type-id-10' size-in-bits='64' id='type-id-1339'/>
    <pointer-type-def type-id='type-id-1311' size-in-bits='64' id='type-id-1340'/>
    <qualified-type-def type-id='type-id-1340' const='yes' id='type-id-1341'/>
    <pointer-type-def type-id='type-id-1341' size-in-bits='64' id='type-id-1274'/>
    <pointer-type-def type-id='type-id-1342' size-in-bits='64' id='type-id-1276'/>
    <pointer-type-def type-id='type-id-1343' size-in-bits='64' id='type-id-1344'/>
    <pointer-type-def type-id='type-id-1345' size-in-bits='64' id='type-id-1301'/>
    <class-decl name='HutugoEncoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-1290'/>
    <class-decl name='HutugoDecoder' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-1288'/>
    <class-decl name='HutugoReader' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-1298'/>
    <function-decl name='hutugo_version_string' mangled-name='hutugo_version_string' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_version_string'>
      <return type-id='type-id-41'/>
    </function-decl>
    <function-decl name='hutugo_last_error' mangled-name='hutugo_last_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_last_error'>
      <return type-id='type-id-41'/>
    </function-decl>
    <function-decl name='hutugo_simd_name' mangled-name='hutugo_simd_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_simd_name'>
      <return type-id='type-id-41'/>
    </function-decl>
    <function-decl name='hutugo_option_at' mangled-name='hutugo_option_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_option_at'>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-1330'/>
    </function-decl>
    <function-decl name='hutugo_option_default' mangled-name='hutugo_option_default' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_option_default'>
      <parameter type-id='type-id-1330'/>
      <parameter type-id='type-id-1293'/>
      <return type-id='type-id-1271'/>
    </function-decl>
    <function-decl name='hutugo_pixel_format_from_name' mangled-name='hutugo_pixel_format_from_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_pixel_format_from_name'>
      <parameter type-id='type-id-41'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='hutugo_pixel_format_name' mangled-name='hutugo_pixel_format_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_pixel_format_name'>
      <parameter type-id='type-id-9'/>
      <return type-id='type-id-41'/>
    </function-decl>
    <function-decl name='hutugo_pixel_format_at' mangled-name='hutugo_pixel_format_at' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_pixel_format_at'>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='hutugo_pixel_format_planes' mangled-name='hutugo_pixel_format_planes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_pixel_format_planes'>
      <parameter type-id='type-id-9'/>
      <parameter type-id='type-id-9'/>
      <parameter type-id='type-id-9'/>
      <parameter type-id='type-id-1336'/>
      <parameter type-id='type-id-1336'/>
      <return type-id='type-id-3'/>
    </function-decl>
    <function-decl name='hutugo_audio_packet_samples' mangled-name='hutugo_audio_packet_samples' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_audio_packet_samples'>
      <parameter type-id='type-id-9'/>
      <parameter type-id='type-id-9'/>
      <return type-id='type-id-9'/>
    </function-decl>
    <function-decl name='hutugo_encoder_new' mangled-name='hutugo_encoder_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_new'>
      <parameter type-id='type-id-1293'/>
      <parameter type-id='type-id-1315'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_encoder_free' mangled-name='hutugo_encoder_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_free'>
      <parameter type-id='type-id-1314'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_encoder_set' mangled-name='hutugo_encoder_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_set'>
      <parameter type-id='type-id-1314'/>
      <parameter type-id='type-id-41'/>
      <parameter type-id='type-id-41'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_encoder_use_pool' mangled-name='hutugo_encoder_use_pool' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_use_pool'>
      <parameter type-id='type-id-1314'/>
      <parameter type-id='type-id-1302'/>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_encode' mangled-name='hutugo_encode' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encode'>
      <parameter type-id='type-id-1314'/>
      <parameter type-id='type-id-1327'/>
      <parameter type-id='type-id-1323'/>
      <parameter type-id='type-id-1336'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_encoder_write' mangled-name='hutugo_encoder_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_write'>
      <parameter type-id='type-id-1314'/>
      <parameter type-id='type-id-1340'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-1338'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_encoder_reset' mangled-name='hutugo_encoder_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_encoder_reset'>
      <parameter type-id='type-id-1314'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_decoder_new' mangled-name='hutugo_decoder_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_new'>
      <parameter type-id='type-id-1313'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decoder_free' mangled-name='hutugo_decoder_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_free'>
      <parameter type-id='type-id-1312'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_decoder_set' mangled-name='hutugo_decoder_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_set'>
      <parameter type-id='type-id-1312'/>
      <parameter type-id='type-id-41'/>
      <parameter type-id='type-id-41'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decoder_use_pool' mangled-name='hutugo_decoder_use_pool' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_use_pool'>
      <parameter type-id='type-id-1312'/>
      <parameter type-id='type-id-1302'/>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_decoder_open' mangled-name='hutugo_decoder_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_open'>
      <parameter type-id='type-id-1312'/>
      <parameter type-id='type-id-1334'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-1316'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decoder_open_missing' mangled-name='hutugo_decoder_open_missing' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_open_missing'>
      <parameter type-id='type-id-1312'/>
      <parameter type-id='type-id-1316'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decode' mangled-name='hutugo_decode' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decode'>
      <parameter type-id='type-id-1312'/>
      <parameter type-id='type-id-1323'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decoder_finish' mangled-name='hutugo_decoder_finish' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_finish'>
      <parameter type-id='type-id-1312'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_decoder_reset' mangled-name='hutugo_decoder_reset' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_reset'>
      <parameter type-id='type-id-1312'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_decoder_stats' mangled-name='hutugo_decoder_stats' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_stats'>
      <parameter type-id='type-id-1325'/>
      <parameter type-id='type-id-1320'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_decoder_blocks' mangled-name='hutugo_decoder_blocks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_decoder_blocks'>
      <parameter type-id='type-id-1325'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-1339'/>
      <parameter type-id='type-id-1339'/>
      <return type-id='type-id-41'/>
    </function-decl>
    <function-decl name='hutugo_probe' mangled-name='hutugo_probe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_probe'>
      <parameter type-id='type-id-1334'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-3'/>
    </function-decl>
    <function-decl name='hutugo_packet_find' mangled-name='hutugo_packet_find' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_packet_find'>
      <parameter type-id='type-id-1334'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-3'/>
      <parameter type-id='type-id-1319'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_packet_restamp' mangled-name='hutugo_packet_restamp' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_packet_restamp'>
      <parameter type-id='type-id-1340'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-1327'/>
      <parameter type-id='type-id-10'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_packet_cell_size' mangled-name='hutugo_packet_cell_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_packet_cell_size'>
      <parameter type-id='type-id-1334'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-1273'/>
    </function-decl>
    <function-decl name='hutugo_reader_new' mangled-name='hutugo_reader_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_reader_new'>
      <parameter type-id='type-id-1318'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_reader_free' mangled-name='hutugo_reader_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_reader_free'>
      <parameter type-id='type-id-1317'/>
      <return type-id='type-id-290'/>
    </function-decl>
    <function-decl name='hutugo_reader_describe' mangled-name='hutugo_reader_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_reader_describe'>
      <parameter type-id='type-id-1317'/>
      <parameter type-id='type-id-1334'/>
      <parameter type-id='type-id-1273'/>
      <parameter type-id='type-id-1316'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_reader_measure' mangled-name='hutugo_reader_measure' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_reader_measure'>
      <parameter type-id='type-id-1317'/>
      <parameter type-id='type-id-1297'/>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-10'/>
      <parameter type-id='type-id-1335'/>
      <parameter type-id='type-id-1335'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-decl name='hutugo_reader_seek' mangled-name='hutugo_reader_seek' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='hutugo_reader_seek'>
      <parameter type-id='type-id-1317'/>
      <parameter type-id='type-id-1297'/>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-10'/>
      <parameter type-id='type-id-1271'/>
      <parameter type-id='type-id-1339'/>
      <return type-id='type-id-1304'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-1337'>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-10'/>
      <parameter type-id='type-id-1340'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-1271'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-1342'>
      <parameter type-id='type-id-291'/>
      <return type-id='type-id-290'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-1343'>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-290'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-1345'>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-1344'/>
      <parameter type-id='type-id-291'/>
      <parameter type-id='type-id-1273'/>
      <return type-id='type-id-290'/>
    </function-type>
  </abi-instr>
</abi-corpus>
