rule Deep {
  strings:
    $ = "nested"
    $ = "nest"
  condition:
    all of them
}
