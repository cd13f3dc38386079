using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Server.Web;

/// <summary>
/// Offers each unary call of a gRPC service as <c>POST /api/SERVICE/METHOD</c>, since a browser cannot speak gRPC.
/// The page thus goes through the very code that the command line does.
/// </summary>
internal sealed class JsonBridge(ServiceSettings settings) : ServiceBinderBase
{
    public const string Prefix = "/api";

    // Enough for any artwork. Parsing JSON takes several times its size in memory, so a larger plan.pb goes by gRPC.
    private const int MostMegabytes = 32;

    private readonly Dictionary<string, Func<HttpContext, Task<IMessage>>> methods = [];
    private int callsUnderWay;

    public static int MaxUploadBytes(ServiceSettings settings) =>
        Math.Min((int)settings.MaxUploadMb, MostMegabytes) * InputFile.Megabyte;

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) =>
        methods[Prefix + method.FullName] = async http =>
            (IMessage)await handler!(await ReadAsync<TRequest>(http), new WebCall(http));

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler)
    {
        // Streams are not offered. They would take a browser's six connections, and leave none for the e-stop.
    }

    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            var isBusy = Interlocked.Increment(ref callsUnderWay) > settings.MaxStreams;
            if (isBusy && !http.Request.Path.Value!.Contains("/EmergencyStop", StringComparison.Ordinal))
                throw Refused.Limit($"{settings.MaxStreams} calls are under way (service.max-streams).").ToException();
            var method = methods.GetValueOrDefault(http.Request.Path.Value!)
                ?? throw Refused.NotFound("There is no such call. Reload the page.").ToException();
            await AnswerAsync(http, StatusCodes.Status200OK, ApiJson.Of(await method(http)));
        }
        catch (RefusedException refused)
        {
            await RefuseAsync(http, HttpStatusOf(refused.Reason), refused.Message);
        }
        catch (BadHttpRequestException bad)
        {
            await RefuseAsync(
                http, bad.StatusCode, bad.StatusCode == StatusCodes.Status413PayloadTooLarge ? TooLarge : bad.Message);
        }
        catch (Exception error)
            when (error is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested)
        {
            // The page drops a preview as soon as it wants another.
        }
        finally
        {
            Interlocked.Decrement(ref callsUnderWay);
        }
    }

    public static Task RefuseAsync(HttpContext http, int status, string message) =>
        AnswerAsync(http, status, new JsonObject { ["error"] = message });

    private string TooLarge => $"The console takes {MaxUploadBytes(settings) / InputFile.Megabyte} MB at most "
        + $"(service.max-upload-mb, up to {MostMegabytes}). Send a smaller file.";

    private static Task AnswerAsync(HttpContext http, int status, JsonNode document)
    {
        http.Response.StatusCode = status;
        http.Response.ContentType = "application/json";
        return http.Response.WriteAsync(document.ToJsonString());
    }

    private static int HttpStatusOf(Reason reason) => reason switch
    {
        Reason.BadInput => StatusCodes.Status400BadRequest,
        Reason.NotFound => StatusCodes.Status404NotFound,
        Reason.NotNow => StatusCodes.Status409Conflict,
        Reason.Limit => StatusCodes.Status429TooManyRequests,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    private async Task<T> ReadAsync<T>(HttpContext http)
    {
        // A page of another site can send this content type only after a CORS preflight, which is never granted.
        if (!http.Request.HasJsonContentType())
            throw new BadHttpRequestException("Send application/json.", StatusCodes.Status415UnsupportedMediaType);

        // Base64 writes four characters for three bytes.
        var limit = MaxUploadBytes(settings);
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit * 3L / 2;
        using var reader = new StreamReader(http.Request.Body);
        var json = await reader.ReadToEndAsync(http.RequestAborted);
        try
        {
            var request = JsonParser.Default.Parse(json, ((IMessage)Activator.CreateInstance<T>()!).Descriptor);
            return request?.CalculateSize() switch
            {
                null => throw new InvalidDataException("It is null."),
                var size when size > limit =>
                    throw new BadHttpRequestException(TooLarge, StatusCodes.Status413PayloadTooLarge),
                _ => (T)request,
            };
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException
            or InvalidDataException or FormatException or ArgumentException)
        {
            throw Refused.BadInput($"The request is no {typeof(T).Name}: {error.Message}").ToException();
        }
    }
}
