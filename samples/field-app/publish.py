"""Publishes a batch to RabbitMQ. Needs pika. Usage: RBI_BROKER=amqp://USER:PASSWORD@HOST:5672/ publish.py batch.json"""
import os
import sys

import pika

broker = pika.URLParameters(os.environ["RBI_BROKER"])
with pika.BlockingConnection(broker) as connection, open(sys.argv[1], "rb") as batch:
    channel = connection.channel()
    # With confirms, publishing raises unless the broker has the batch on disk. Keep it until then.
    channel.confirm_delivery()
    channel.basic_publish(
        exchange="rbi.readings",
        routing_key="",
        body=batch.read(),
        properties=pika.BasicProperties(delivery_mode=2, user_id=broker.credentials.username),
        mandatory=True,
    )
