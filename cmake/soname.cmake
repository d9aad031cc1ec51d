# The soname ends in a digest of the installed declarations, so it changes whenever a struct does,
# and a program built on other headers fails to load rather than misread its memory.

# Comments and white space do not count.
function(cerise_interface_digest result)
  set(declarations "")
  foreach(header IN LISTS ARGN)
    file(READ ${header} text)
    string(REGEX REPLACE "//[^\n]*" "" text "${text}")
    string(REGEX REPLACE "[ \t\r\n]+" "" text "${text}")
    string(APPEND declarations "${text}")
  endforeach()
  string(SHA256 digest "${declarations}")
  string(SUBSTRING ${digest} 0 8 digest)
  set(${result} ${digest} PARENT_SCOPE)
endfunction()
