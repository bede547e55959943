# The tests of the RTP transport.
