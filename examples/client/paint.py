"""Has a running `gtg serve` paint some words, and follows the job. docs/api.md says how to run it."""
import argparse
import pathlib
import sys
import uuid

import grpc

from gtg import api_pb2_grpc, requests_pb2, status_pb2

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("words")
parser.add_argument("--server", default="127.0.0.1:8641")
parser.add_argument("--token-file", type=pathlib.Path, default="~/.local/share/gtg/token")
args = parser.parse_args()

token = [("authorization", "Bearer " + args.token_file.expanduser().read_text().strip())]
jobs = api_pb2_grpc.JobServiceStub(grpc.insecure_channel(args.server, [("grpc.enable_http_proxy", 0)]))

# Sending this same request again, after a lost answer, would make no second job.
request = requests_pb2.SubmitJobRequest(request_id=str(uuid.uuid4()))
request.input.name = request.input.text.words = args.words
request.input.placement.width = request.input.placement.height = 0.5

try:
    job = jobs.SubmitJob(request, metadata=token)
    for job in jobs.WatchJob(requests_pb2.GetJobRequest(id=job.id), metadata=token):
        print(f"{job.id} {job.progress:4.0%} {status_pb2.JobState.Name(job.state)} {job.advice.what}", flush=True)
except grpc.RpcError as error:
    sys.exit(f"{error.code().name}: {error.details()}")
sys.exit(0 if job.state == status_pb2.JOB_STATE_COMPLETED else 1)
