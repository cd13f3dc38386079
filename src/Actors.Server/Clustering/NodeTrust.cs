using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Event;
using Akka.Remote.Transport.DotNetty;
using GtgActors.Files;
using GtgActors.Server.Security;

namespace GtgActors.Server.Clustering;

/// <summary>
/// Mutual TLS between nodes. Akka's own check would trust every authority of the operating system, so each end checks
/// the other against the fleet's authority alone.
/// </summary>
internal sealed class NodeTrust
{
    private static readonly Oid[] ServerAndClient = [new("1.3.6.1.5.5.7.3.1"), new("1.3.6.1.5.5.7.3.2")];

    private readonly X509Certificate2 own;
    private readonly X509Certificate2Collection authorities;
    private readonly DeduplicatedWarning refusal = new();

    /// <exception cref="InputException">A file is missing, or no node would accept this one's certificate.</exception>
    public NodeTrust(NodeTlsSettings tls)
    {
        if (tls.Certificate.Length == 0 || tls.Authority.Length == 0)
            throw new InputException("cluster.tls needs a certificate, its key and the authority, as PEM files.");
        own = Pem.Identity("cluster.tls", tls.Certificate, tls.Key);
        authorities = Pem.Authorities(tls.Authority);
        if (Objection(own) is { } objection)
            throw new InputException(
                $"{tls.Certificate} does not pass the check against {tls.Authority}: {objection}. "
                + "Have the authority sign a new one for serverAuth and clientAuth, and check this computer's clock.");
    }

    public DotNettySslSetup ForAkka() =>
        new(own, suppressValidation: false, requireMutualAuthentication: true, Accepts);

    private bool Accepts(X509Certificate2? peer, X509Chain? chain, string at, SslPolicyErrors _, ILoggingAdapter log)
    {
        if ((peer is null ? "there is none" : Objection(peer)) is not { } objection)
            return true;
        refusal.Raise($"Refused the certificate {JsonQuoted(peer?.Subject)} of another node: {objection}.");
        return false;
    }

    // The peer chooses its certificate's subject. Quoting it keeps the peer from forging lines of the log.
    private static string JsonQuoted(string? text) => System.Text.Json.JsonSerializer.Serialize(text);

    private string? Objection(X509Certificate2 certificate)
    {
        // Only the fleet's authority is trusted, and nothing is downloaded to check a certificate.
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        foreach (var use in ServerAndClient)
            chain.ChainPolicy.ApplicationPolicy.Add(use);
        if (chain.Build(certificate))
            return null;
        var flaws = chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, each) => all | each.Status);
        return (flaws & (X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot)) != 0
            ? "the fleet's authority did not sign it"
            : string.Join(", ", chain.ChainStatus.Select(each => each.StatusInformation.Trim()).Distinct());
    }
}
