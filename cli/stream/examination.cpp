#include "stream/examination.hpp"

#include "codec_options.hpp"
#include "stream/examiner.hpp"

namespace hutugo::cli {

std::vector<Parameter> examination_parameters() {
  std::vector<Parameter> parameters =
      codec_parameters(HUTUGO_FOR_DECODER, HUTUGO_VIDEO | HUTUGO_AUDIO | HUTUGO_BYTES);
  std::erase_if(parameters, [](const Parameter& parameter) {
    return parameter.names == "--on-damage" || parameter.names == "--max-gap";
  });
  return parameters;
}

Survey examine(Input& input, const Arguments& arguments, Progress& progress, const Listener& listener) {
  Examiner examiner(input, arguments, listener);
  const ContainerFormat* format = recognise_container(input);
  Survey survey = format != nullptr ? examine_container(input, *format, examiner, progress, listener)
                                    : examine_htg(input, examiner, progress, listener);
  examiner.finish(survey);
  progress.erase();
  return survey;
}

}  // namespace hutugo::cli
