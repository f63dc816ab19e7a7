// Words that are not declared: functions, titles, and products written without a sign.
#pragma once

#include "lib/read/tokens.hpp"

namespace gbmod::detail {

bool is_function_name(std::string_view word);

/// Refuses undeclared names that would read as a product but were hardly meant as one.
void refuse_functions_and_titles(const Source& source, const std::vector<Token>& tokens,
                                 const Vocabulary& vocabulary);

/// The names that `word` consists of, if there is just one way to cut it into two or more of them.
std::vector<std::string_view> cut_into_names(std::string_view word, const NameSet& names);

/// Makes `xy` two tokens, where x and y are declared and nothing else can be meant.
void split_products(const Source& source, std::vector<Token>& tokens, const Vocabulary& vocabulary);

}  // namespace gbmod::detail
