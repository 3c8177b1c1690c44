minbox_add_tests()
