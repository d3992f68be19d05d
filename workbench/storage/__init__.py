"""Bytes on disk: reading text as people save it, writing safely, and the cache.

Reading: `text` reads whole files and `streams` reads lines as they arrive. Both decode with `decoder`, which
asks `encodings` what the bytes are.

Writing: `atomic` replaces files, `folders` adds new ones, and `editing` changes some lines of a user's file.
`locks` makes writers take turns.

The cache: `cache` keeps JSON values between runs, and `model_json` turns a file's model into one.
`history` keeps what was typed at a prompt.
"""
