using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace NlsSweep.Fixtures;

/// <summary>Takes OTLP over HTTP or gRPC on loopback, and keeps the spans.</summary>
internal sealed class OtlpReceiver(WebApplication app) : IAsyncDisposable
{
    public string Url => app.Urls.First();

    public ConcurrentQueue<Span> Spans { get; } = [];

    /// <summary>Each request's path, and its header 'tenant'.</summary>
    public ConcurrentQueue<(string Path, string Tenant)> Requests { get; } = [];

    public static async Task<OtlpReceiver> StartAsync(bool grpc = false)
    {
        // gRPC puts a flag and a length before each message.
        const int GrpcPrefix = 5;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(
            kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = grpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        WebApplication app = builder.Build();
        var receiver = new OtlpReceiver(app);
        app.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            receiver.Requests.Enqueue((context.Request.Path, $"{context.Request.Headers["tenant"]}"));
            receiver.Read(context.Request.Path.Value switch
            {
                "/v1/traces" => body.ToArray(),
                "/opentelemetry.proto.collector.trace.v1.TraceService/Export" => body.ToArray()[GrpcPrefix..],
                _ => [],
            });
            context.Response.Headers["grpc-status"] = "0";
        });
        await app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    /// <summary>The values of one field of a protobuf message, if it is a string, bytes or a message.</summary>
    private static IEnumerable<byte[]> Field(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            int tag = reader.Read7BitEncodedInt();
            long size = (tag & 7) switch { 0 => 0 * reader.Read7BitEncodedInt64(), 1 => 8, 2 => reader.Read7BitEncodedInt(), _ => 4 };
            byte[] value = reader.ReadBytes((int)size);
            if (tag == (number << 3) + 2)
            {
                yield return value;
            }
        }
    }

    private static string Hex(byte[] message, int number) => Convert.ToHexString(Field(message, number).SingleOrDefault([]));

    // A request holds resources (1), each with its description (1) and its scopes (2), each with its spans (2).
    private void Read(byte[] request)
    {
        foreach (byte[] resource in Field(request, 1))
        {
            foreach (byte[] span in Field(resource, 2).SelectMany(scope => Field(scope, 2)))
            {
                Spans.Enqueue(
                    new(Hex(resource, 1), Hex(span, 1), Hex(span, 2), Hex(span, 4), Encoding.UTF8.GetString(Field(span, 5).Single())));
            }
        }
    }

    internal sealed record Span(string Process, string Trace, string Id, string Parent, string Name);
}
