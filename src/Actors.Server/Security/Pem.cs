using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using GtgActors.Files;

namespace GtgActors.Server.Security;

/// <summary>Reads the certificates that a user names.</summary>
public static class Pem
{
    /// <param name="key">The key's path; empty if the certificate's file has the key too.</param>
    public static X509Certificate2 Identity(string setting, string certificate, string key)
    {
        try
        {
            // TLS on Windows cannot use a key that was read from PEM, but can after a round trip through PKCS #12.
            using var pem = X509Certificate2.CreateFromPemFile(certificate, key.Length > 0 ? key : null);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"{setting}: {error.Message} Give a certificate and its key, as PEM files.", error);
        }
    }

    public static X509Certificate2Collection Authorities(string path)
    {
        const string problem = "this is not a PEM certificate.";
        var file = InputFile.Read(path, InputFile.Megabyte);
        var all = new X509Certificate2Collection();
        try
        {
            all.ImportFromPem(file.Text());
            return all.Count > 0 ? all : throw file.Error(problem);
        }
        catch (CryptographicException error)
        {
            throw file.Error(problem, error);
        }
    }
}
