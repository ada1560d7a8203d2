from tpmc_designer.batch.threads import limit_threads

limit_threads()
