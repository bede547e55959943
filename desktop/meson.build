# What tells a desktop and file(1) that a file is Hutugo's.
install_data('hutugo.xml', install_dir: get_option('datadir') / 'mime/packages')
install_data('hutugo.magic', install_dir: get_option('datadir') / 'hutugo')
