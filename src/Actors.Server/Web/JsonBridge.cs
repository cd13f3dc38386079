using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace GtgActors.Server.Web;

/// <summary>
/// Offers each unary call of a gRPC service as <c>POST /api/SERVICE/METHOD</c>, since a browser cannot speak gRPC.
/// The page thus goes through the very code that the command line does.
/// </summary>
internal sealed class JsonBridge(ServiceSettings settings) : ServiceBinderBase
{
    public const string Prefix = "/api";

    // JSON costs several times its size in memory, and no artwork may be larger. A long plan.pb can go by gRPC.
    private const int MostMegabytes = 32;

    private readonly Dictionary<string, Func<HttpContext, Task<IMessage>>> methods = [];
    private int underWay;

    public static int MaxUploadBytes(ServiceSettings settings) =>
        Math.Min((int)settings.MaxUploadMb, MostMegabytes) * InputFile.Megabyte;

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) =>
        methods[Prefix + method.FullName] = async http =>
            (IMessage)await handler!(await ReadAsync<TRequest>(http), new WebCall(http));

    public override void AddMethod<TRequest, TResponse>(
        Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler)
    {
        // A browser has six connections for all its tabs. Streams would take them, and leave none for the e-stop.
    }

    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            var isBusy = Interlocked.Increment(ref underWay) > settings.MaxStreams;
            if (isBusy && !http.Request.Path.Value!.Contains("/EmergencyStop", StringComparison.Ordinal))
                throw Refusal(
                    StatusCode.ResourceExhausted, $"{settings.MaxStreams} calls are under way (service.max-streams).");
            var method = methods.GetValueOrDefault(http.Request.Path.Value!)
                ?? throw Refusal(StatusCode.NotFound, "There is no such call. Reload the page.");
            await AnswerAsync(http, StatusCodes.Status200OK, ApiJson.Of(await method(http)));
        }
        catch (RpcException refused)
        {
            await RefuseAsync(http, HttpStatusOf(refused.StatusCode), refused.Status.Detail);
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
            Interlocked.Decrement(ref underWay);
        }
    }

    public static Task RefuseAsync(HttpContext http, int status, string message) =>
        AnswerAsync(http, status, new JsonObject { ["error"] = message });

    private string TooLarge => $"The console takes {MaxUploadBytes(settings) / InputFile.Megabyte} MB at most "
        + $"(service.max-upload-mb, up to {MostMegabytes}). Send a smaller file.";

    private static Task AnswerAsync(HttpContext http, int status, JsonNode document)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (status, "application/json");
        return http.Response.WriteAsync(document.ToJsonString());
    }

    private static RpcException Refusal(StatusCode code, string message) => new(new Status(code, message));

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument => StatusCodes.Status400BadRequest,
        StatusCode.NotFound => StatusCodes.Status404NotFound,
        StatusCode.FailedPrecondition => StatusCodes.Status409Conflict,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    private async Task<T> ReadAsync<T>(HttpContext http)
    {
        // No form on another site can send this type without asking the browser's leave first.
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
            throw Refusal(StatusCode.InvalidArgument, $"The request is no {typeof(T).Name}: {error.Message}");
        }
    }
}
