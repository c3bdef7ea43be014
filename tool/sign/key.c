/* Key files are PEM, as OpenSSL and MCUboot's imgtool write them. Nothing here ever prompts. */
#include "sign/key.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include <openssl/core_names.h>
#include <openssl/evp.h>
#include <openssl/pem.h>

#include "read/source.h"

#define KEY_FILE_LIMIT ((size_t)64 * 1024)
#define HALF           (MOTTE_P256_SIZE / 2)

static bool openssl_failed(struct report *report, const char *task)
{
    return report_error(report, 0, "key", format("OpenSSL could not %s", task),
                        "check that its configuration allows ECDSA on P-256");
}

/* ---- Writing ---- */

/* O_EXCL refuses whatever is there, a link to nowhere included, with no gap for a race. */
static bool write_new(const char *path, const EVP_PKEY *key, bool secret, struct report *report)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, secret ? 0600 : 0666);
    report->file = path;
    if (fd < 0 && errno == EEXIST) {
        return report_error(report, 0, "output", "it exists, and a key file is never overwritten",
                            "choose another name");
    }

    int error = fd < 0 ? errno : 0;
    if (!error) {
        BIO *out = BIO_new_fd(fd, BIO_NOCLOSE);
        errno = EIO;
        if (!out ||
            !(secret ? PEM_write_bio_PrivateKey(out, key, NULL, NULL, 0, NULL, NULL)
                     : PEM_write_bio_PUBKEY(out, key)) ||
            fsync(fd) != 0)
            error = errno ? errno : EIO;
        BIO_free(out);
        if (close(fd) != 0 && !error)
            error = errno;
        if (error)
            unlink(path);
    }
    return !error || report_error(report, 0, "output", format("cannot write: %s", strerror(error)),
                                  "choose a folder that exists and is writable");
}

bool key_create(const char *path, const char *public_path, struct report *report)
{
    EVP_PKEY *key = EVP_PKEY_Q_keygen(NULL, NULL, "EC", "P-256");
    report->file = path;
    if (!key)
        return openssl_failed(report, "make a key");

    /* Ctrl-C must not leave half a key, which could then never be overwritten. */
    sigset_t all, before;
    sigfillset(&all);
    signal(SIGXFSZ, SIG_IGN);
    sigprocmask(SIG_BLOCK, &all, &before);

    bool written = write_new(path, key, true, report);
    if (written && public_path && !write_new(public_path, key, false, report)) {
        unlink(path);
        written = false;
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    EVP_PKEY_free(key);
    return written;
}

/* ---- Reading ---- */

static int decline_passphrase(char *buffer, int size, int writing, void *asked)
{
    (void)buffer, (void)size, (void)writing;
    *(bool *)asked = true;
    return -1;
}

static EVP_PKEY *decode(const char *pem, bool secret, bool *encrypted)
{
    BIO *in = BIO_new_mem_buf(pem, -1);
    if (!in)
        out_of_memory();

    EVP_PKEY *key = secret ? PEM_read_bio_PrivateKey(in, NULL, decline_passphrase, encrypted)
                           : PEM_read_bio_PUBKEY(in, NULL, decline_passphrase, encrypted);
    BIO_free(in);
    return key;
}

static bool get_coordinate(const EVP_PKEY *key, const char *name, uint8_t out[HALF])
{
    BIGNUM *number = NULL;
    bool found = EVP_PKEY_get_bn_param(key, name, &number) && BN_bn2binpad(number, out, HALF) > 0;
    BN_free(number);
    return found;
}

static bool get_point(const EVP_PKEY *key, uint8_t point[MOTTE_P256_SIZE], struct report *report)
{
    char curve[64];
    if (!EVP_PKEY_is_a(key, "EC") || !EVP_PKEY_get_group_name(key, curve, sizeof curve, NULL))
        curve[0] = '\0';
    if (strcmp(curve, SN_X9_62_prime256v1) != 0) {
        const char *type = curve[0] ? curve : EVP_PKEY_get0_type_name(key);
        return report_error(report, 0, "key",
                            format("the key is %s, not ECDSA P-256", type ? type : "unknown"),
                            "make one with `motte keygen`");
    }
    return (get_coordinate(key, OSSL_PKEY_PARAM_EC_PUB_X, point) &&
            get_coordinate(key, OSSL_PKEY_PARAM_EC_PUB_Y, point + HALF)) ||
           openssl_failed(report, "read the public key");
}

/* The caller frees the result. */
static EVP_PKEY *load(const char *path, bool must_be_secret, uint8_t point[MOTTE_P256_SIZE],
                      struct report *report)
{
    const char *pem = source_read_text(path, KEY_FILE_LIMIT, report);
    if (!pem)
        return NULL;

    bool encrypted = false;
    EVP_PKEY *secret = decode(pem, true, &encrypted);
    EVP_PKEY *key = secret ? secret : decode(pem, false, &encrypted);

    if (!key && encrypted) {
        report_error(report, 0, "key", "the key is encrypted with a passphrase",
                     "decrypt it through a pipe: --key <(openssl pkey -in KEY.pem)");
    } else if (!key) {
        report_error(report, 0, "key", "this is not a key in PEM form",
                     "make one with `motte keygen`, or convert it with `openssl pkey`");
    } else if (must_be_secret && !secret) {
        report_error(report, 0, "key", "this is a public key, which cannot sign",
                     "name the private key");
    } else if (get_point(key, point, report)) {
        return key;
    }
    EVP_PKEY_free(key);
    return NULL;
}

bool key_read_public(const char *path, uint8_t point[MOTTE_P256_SIZE], struct report *report)
{
    EVP_PKEY *key = load(path, false, point, report);
    bool loaded = key != NULL;
    EVP_PKEY_free(key);
    return loaded;
}

bool key_sign(const char *path, const uint8_t digest[MOTTE_SHA256_SIZE], struct text *signature,
              uint8_t point[MOTTE_P256_SIZE], struct report *report)
{
    EVP_PKEY *key = load(path, true, point, report);
    if (!key)
        return false;

    unsigned char der[128];
    size_t length = sizeof der;
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new(key, NULL);
    bool done = context && EVP_PKEY_sign_init(context) > 0 &&
                EVP_PKEY_CTX_set_signature_md(context, EVP_sha256()) > 0 &&
                EVP_PKEY_sign(context, der, &length, digest, MOTTE_SHA256_SIZE) > 0;
    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(key);

    if (done)
        text_add_bytes(signature, der, length);
    return done || openssl_failed(report, "sign");
}
